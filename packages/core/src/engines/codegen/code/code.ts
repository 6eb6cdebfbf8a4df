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

/** A template tag that joins code fragments. The items of an array go on separate lines. */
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

/** The functions of one generated script, and the values passed to it as arguments. */
export class Script {
  readonly #constants = new Map<unknown, Code>();
  readonly #functions: Code[] = [];
  #count = 0;

  /** Returns a unique identifier. */
  name(): Code {
    return new Code(`$${this.#count++}`);
  }

  /** Returns the identifier by which generated code refers to `value`. */
  constant(value: unknown): Code {
    let name = this.#constants.get(value);
    if (!name) this.#constants.set(value, (name = this.name()));
    return name;
  }

  /** Adds a `Run`: a function of `input` and `state`. */
  define(body: Code): Code {
    const name = this.name();
    // The parentheses make V8 compile the function eagerly, instead of parsing it twice.
    this.#functions.push(js`const ${name} = (function (input, state) {\n${body}\n});`);
    return name;
  }

  evaluate(result: Code): unknown {
    const names = [...this.#constants.values()].join();
    const body = js`'use strict';\n${this.#functions}\nreturn ${result};`;
    return new Function(names, body.toString())(...this.#constants.keys());
  }
}
