import type { Node } from '../../../plan/nodes';
import { isCatch } from '../../../plan/tolerance';
import { settled } from '../../closures/promise';
import { js, type Code, type Script } from './code';

// These tests are inlined: each copy then sees only one object shape, which V8 makes nearly free.

/** The inline form of `settled`. */
export function emitSettled(script: Script, value: Code): Code {
  return js`if (typeof ${value} === 'object' && typeof ${value}?.then === 'function') ${script.constant(settled)}(${value});`;
}

/** Whether the step rejects a promise itself, so that `emitSettled` is not needed before it. */
export function settlesItself(step: Node): boolean {
  if (step.kind === 'presence') return settlesItself(step.step);
  if (isCatch(step)) return settlesItself(step.step);
  if (step.kind === 'pipe') return settlesItself(step.steps[0]);
  if (step.kind === 'object') return step.accepts !== 'anything';
  return step.kind === 'convert' || step.kind === 'each';
}

/** The inline form of `needsCare`. `source` must be an object. */
export function emitNeedsCare(source: Code): Code {
  return js`${source}.constructor !== Object && (${source}.get || ${source}.__helper || ${source}.getTime || ${source}[Symbol.toStringTag])`;
}
