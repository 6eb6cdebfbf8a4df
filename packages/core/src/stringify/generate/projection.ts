import { js, literal, type Code, type Script } from '../../engines/codegen/code/code';
import { dateText, isPlainDate } from '../text/date';
import { hasDates, type Members, type Shape } from './shape';

/**
 * Generates code that copies mapped values with their dates as text, which keeps `JSON.stringify`
 * on its fast path. A value that does not match its shape is kept, so the JSON never changes.
 */
export class Projection {
  readonly #script: Script;
  readonly #functions = new Map<Members | Shape, Code>();

  constructor(script: Script) {
    this.#script = script;
  }

  /** The generated function for a shape that has dates. */
  functionFor(shape: Shape): Code {
    const id = shape.kind === 'object' ? shape.members : shape;
    if (!this.#functions.has(id)) this.#functions.set(id, this.#script.define(this.#body(shape)));
    return this.#functions.get(id)!;
  }

  #body(shape: Shape): Code {
    const script = this.#script;
    if (shape.kind === 'list') return this.#list(shape.item);
    if (shape.kind === 'object') return this.#object(shape.members);
    return js`return ${script.constant(isPlainDate)}(input) ? ${script.constant(dateText)}(input.getTime()) : input;`;
  }

  #list(item: Shape): Code {
    return js`if (!${this.#script.constant(Array.isArray)}(input) || input.toJSON !== undefined) return input;
      const copy = [];
      for (let index = 0; index < input.length; index++) copy.push(${this.functionFor(item)}(input[index]));
      return copy;`;
  }

  #object(members: Members): Code {
    const ref = (constant: unknown): Code => this.#script.constant(constant);
    const changes = [...members]
      .filter(([, shape]) => hasDates(shape))
      .map(([key, shape]) => {
        const member = js`copy[${literal(key)}]`;
        return js`if (${member} !== undefined) ${member} = ${this.functionFor(shape)}(${member});`;
      });
    return js`if (typeof input !== 'object' || input === null || input.toJSON !== undefined
        || ${ref(Object.getPrototypeOf)}(input) !== ${ref(Object.prototype)} || ${ref(Array.isArray)}(input)) return input;
      const copy = { ...input };
      ${changes}
      return copy;`;
  }
}
