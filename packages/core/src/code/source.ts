import { settled } from '../runtime/promise';
import { js, type Code, type Script } from './code';

// These tests are written out, not called: in place, each sees one shape and costs next to nothing.

/** Does what `settled` does. */
export function emitSettled(script: Script, value: Code): Code {
  return js`if (typeof ${value} === 'object' && typeof ${value}?.then === 'function') ${script.constant(settled)}(${value});`;
}

/** The test of `needsCare`, for a value that is an object. */
export function emitNeedsCare(source: Code): Code {
  return js`${source}.constructor !== Object && (${source}.get || ${source}.__helper || ${source}.getTime || ${source}[Symbol.toStringTag])`;
}
