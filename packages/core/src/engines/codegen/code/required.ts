import type { Node } from '../../../plan/nodes';
import type { Run } from '../../../plan/run';
import { failMissing } from '../../closures/fail';
import { js, type Code } from './code';
import type { CompilationUnit, EmitTarget } from './unit';

export function required(run: Run): Run {
  return (value, state) => (value === undefined ? failMissing(state) : run(value, state));
}

/** Runs the step of a field or an item, for which `undefined` means that it is missing. */
export function emitRequired(unit: CompilationUnit, step: Node, target: EmitTarget): Code {
  const { script } = unit;
  if (step.acceptsMissing) return unit.step(step, target);
  // A value that passes the converter's fast test is not missing, so only the slow path checks.
  if (step.kind === 'convert')
    return unit.step({ ...step, convert: required(step.convert) }, target);
  return js`if (${target.value} === undefined) { ${script.constant(failMissing)}(state); ${target.onFail} }
    ${unit.step(step, target)}`;
}
