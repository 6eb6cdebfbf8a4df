import type { Key } from '../../../errors/issue';

/** A piece of JavaScript. Only this file makes one, so text from a template can only be a literal. */
class Code {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  toString(): string {
    return this.#text;
  }
}

export type { Code };

/** Joins pieces. An array among them gives one after the other. */
export function js(fixed: TemplateStringsArray, ...pieces: (Code | readonly Code[])[]): Code {
  let text = fixed[0]!;
  pieces.forEach((piece, index) => {
    text += (Array.isArray(piece) ? piece.join('\n') : piece.toString()) + fixed[index + 1];
  });
  return new Code(text);
}

/** The one way for a key to reach generated code. */
export function literal(key: Key): Code {
  return new Code(JSON.stringify(key));
}

/** The functions of one generated script, and the values that it takes as arguments. */
export class Script {
  readonly #constants = new Map<unknown, Code>();
  readonly #functions: Code[] = [];
  #count = 0;

  /** A name that nothing else in the script has. */
  name(): Code {
    return new Code(`$${this.#count++}`);
  }

  /** The name under which the script sees a value or a function. */
  constant(value: unknown): Code {
    let name = this.#constants.get(value);
    if (!name) this.#constants.set(value, (name = this.name()));
    return name;
  }

  /** Adds a `Run`: a function of `input` and `state`. */
  define(body: Code): Code {
    const name = this.name();
    // The parentheses have V8 compile it at once, instead of parsing it twice.
    this.#functions.push(js`const ${name} = (function (input, state) {\n${body}\n});`);
    return name;
  }

  evaluate(result: Code): unknown {
    const names = [...this.#constants.values()].join();
    const body = js`'use strict';\n${this.#functions}\nreturn ${result};`;
    return new Function(names, body.toString())(...this.#constants.keys());
  }
}
