import { js, literal, type Code, type Script } from '../../engines/codegen/code/code';
import { isPlainDate } from '../text/date';
import { writeValue } from '../text/value';
import { emitConcatenation, emitObjectText, scalarPieces, type Entry } from './concatenate';
import { isScalar, type Members, type Scalar, type Shape } from './shape';

const isValidDate = (value: unknown): boolean =>
  isPlainDate(value) && !Number.isNaN(value.getTime());

function emitIs(script: Script, kind: Scalar, value: Code): Code {
  if (kind === 'date') return js`${script.constant(isValidDate)}(${value})`;
  if (kind === 'number') return js`${script.constant(Number.isFinite)}(${value})`;
  return js`typeof ${value} === ${literal(kind === 'boolean' ? kind : 'string')}`;
}

/** A string may have been replaced since it was mapped, so it is always escaped. */
const withEscaping = (kind: Scalar): Scalar => (kind === 'plainString' ? 'string' : kind);

/**
 * Generates code that writes mapped values. A computed field or an interceptor may have changed
 * them, so the code checks each value against its shape and falls back to `writeValue`.
 */
export class ShapeWriter {
  readonly #script: Script;
  readonly #functions = new Map<Members | Shape, Code>();

  constructor(script: Script) {
    this.#script = script;
  }

  /** An expression with the same result as `writeValue(value, key)`. */
  emit(shape: Shape, value: Code, key: Code): Code {
    const script = this.#script;
    const fallback = js`${script.constant(writeValue)}(${value}, ${key})`;
    if (isScalar(shape)) {
      const text = emitConcatenation(scalarPieces(script, withEscaping(shape.kind), value));
      return js`(${emitIs(script, shape.kind, value)} ? ${text} : ${fallback})`;
    }
    const write = this.functionFor(shape);
    return write ? js`(${write}(${value}) ?? ${fallback})` : fallback;
  }

  /** The generated function for a list or an object. It returns `undefined` on a mismatch. */
  functionFor(shape: Shape): Code | undefined {
    if (shape.kind !== 'list' && shape.kind !== 'object') return undefined;
    const id = shape.kind === 'list' ? shape.item : shape.members;
    if (!this.#functions.has(id)) {
      const body = shape.kind === 'list' ? this.#list(shape.item) : this.#object(shape.members);
      this.#functions.set(id, this.#script.define(body));
    }
    return this.#functions.get(id);
  }

  #list(item: Shape): Code {
    return js`if (!${this.#script.constant(Array.isArray)}(input) || input.toJSON !== undefined) return;
      let text = '[';
      for (let index = 0; index < input.length; index++) {
        const item = input[index];
        if (index !== 0) text += ',';
        text += ${this.emit(item, js`item`, js`index`)} ?? 'null';
      }
      return text + ']';`;
  }

  /** Code that exits unless `input` is a plain object with some or all of these keys, in order. */
  #emitKeyCheck(keys: readonly string[]): Code {
    const ref = (constant: unknown): Code => this.#script.constant(constant);
    return js`if (typeof input !== 'object' || input === null || input.toJSON !== undefined
        || ${ref(Object.getPrototypeOf)}(input) !== ${ref(Object.prototype)}) return;
      const keys = ${ref(keys)};
      let next = 0;
      for (const key in input) {
        while (next < ${literal(keys.length)} && keys[next] !== key) if (input[keys[next++]] !== undefined) return;
        if (next++ === ${literal(keys.length)}) return;
      }
      while (next < ${literal(keys.length)}) if (input[keys[next++]] !== undefined) return;`;
  }

  #object(members: Members): Code {
    const script = this.#script;
    const reads: Code[] = [];
    const texts: Code[] = [];
    const entries = Array.from(members, ([key, shape]): Entry => {
      const value = script.name();
      reads.push(js`let ${value} = input[${literal(key)}];`);
      if (shape.isCertain && isScalar(shape)) {
        reads.push(js`if (!(${emitIs(script, shape.kind, value)})) return;`);
        return { key, pieces: scalarPieces(script, withEscaping(shape.kind), value) };
      }
      texts.push(js`${value} = ${this.emit(shape, value, literal(key))};`);
      return { key, optional: value };
    });
    return js`${this.#emitKeyCheck([...members.keys()])} ${reads} ${texts} ${emitObjectText(script, entries)}`;
  }
}
