import type { Node } from '../../../plan/nodes';
import { settled } from '../../closures/promise';
import { js, type Code, type Script } from './code';

// These tests are written out, not called: in place, each sees one shape and costs next to nothing.

/** Does what `settled` does. */
export function emitSettled(script: Script, value: Code): Code {
  return js`if (typeof ${value} === 'object' && typeof ${value}?.then === 'function') ${script.constant(settled)}(${value});`;
}

/** The step refuses a promise itself, so its value need not be tested first. */
export function settlesItself(step: Node): boolean {
  if (step.kind === 'presence') return settlesItself(step.step);
  if (step.kind === 'pipe') return settlesItself(step.steps[0]);
  if (step.kind === 'object') return step.accepts !== 'anything';
  return step.kind === 'convert' || step.kind === 'each';
}

/** The test of `needsCare`, for a value that is an object. */
export function emitNeedsCare(source: Code): Code {
  return js`${source}.constructor !== Object && (${source}.get || ${source}.__helper || ${source}.getTime || ${source}[Symbol.toStringTag])`;
}
