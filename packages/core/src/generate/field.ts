import { failMissing } from '../engine/fail';
import { failReading, linkField, visibility } from '../engine/field';
import { FAILED } from '../engine/state';
import type { Field, ReadField } from '../plan/nodes';
import { js, type Code } from './code';
import { emitPath } from './path';
import type { Unit } from './unit';

function emitRead(unit: Unit, field: ReadField, value: Code, isObject: boolean): Code {
  const ref = (constant: unknown): Code => unit.script.constant(constant);
  const path = field.paths[0]!;
  let run = unit.step(field.step, value);
  if (path.items) {
    run = js`if (${value} === ${ref(FAILED)}) ${ref(failReading)}(state, ${ref(field)}); else { ${run} }`;
  }
  if (!field.step.takesMissing) {
    run = js`if (${value} === undefined) ${value} = ${ref(failMissing)}(state); else { ${run} }`;
  }
  return js`${value} = input; ${emitPath(unit, path, value, isObject)}\n${run}`;
}

/** Statements that leave in the variable `value` what `linkField` gives for `input`. */
export function emitField(unit: Unit, field: Field, value: Code, isObject: boolean): Code {
  const ref = (constant: unknown): Code => unit.script.constant(constant);
  if (field.kind === 'computed' || field.gathers) {
    return js`${value} = ${ref(linkField(field, unit.resolve))}(input, state, result);`;
  }
  const read = emitRead(unit, field, value, isObject);
  if (!field.isVisible) return read;
  return js`${value} = ${ref(visibility)}(${ref(field.isVisible)}, input, state);
    if (${value} === true) { ${read} }`;
}
