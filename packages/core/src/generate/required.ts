import { failMissing } from '../engine/fail';
import type { Run } from '../engine/state';
import type { Node } from '../plan/nodes';
import { js, type Code } from './code';
import { emitConvert } from './convert';
import type { Site, Unit } from './unit';

export function required(run: Run): Run {
  return (value, state) => (value === undefined ? failMissing(state) : run(value, state));
}

/** Runs the step of a field or an item, for which `undefined` means that it is missing. */
export function emitRequired(unit: Unit, step: Node, site: Site): Code {
  const { script } = unit;
  if (step.takesMissing) return unit.step(step, site);
  // A value that passes a converter's own test is not missing, so one test does for both.
  if (step.kind === 'convert')
    return emitConvert(script, { ...step, convert: required(step.convert) }, site);
  return js`if (${site.value} === undefined) { ${script.constant(failMissing)}(state); ${site.onFail} }
    ${unit.step(step, site)}`;
}
