import { followsOptional } from '../../../plan/questions/presence';
import { js, type Code } from '../../../engines/codegen/code/code';
import {
  emitAssign,
  type CompilationUnit,
  type EmitTarget,
} from '../../../engines/codegen/code/unit';
import type { PipeNode } from '../../../plan/nodes';
import { failWithPartial } from '../../../engines/closures/fail';
import { fillAbsent } from './node';

export function emitPipe(unit: CompilationUnit, node: PipeNode, target: EmitTarget): Code {
  const dropPartial = js`${unit.script.constant(failWithPartial)}(state, undefined);`;
  const early = { ...target, onFail: js`${dropPartial} ${target.onFail}` };
  return js`${node.steps.map((step, index) => {
    const here = index < node.steps.length - 1 ? early : target;
    const run = unit.step(step, here);
    if (!followsOptional(node, index)) return run;
    const ref = (constant: unknown): Code => unit.script.constant(constant);
    const fill = step.acceptsMissing
      ? emitAssign(unit.script, here, js`${ref(fillAbsent)}(${ref(unit.closures(step))}, state)`)
      : js``;
    return js`if (${target.value} !== undefined) { ${run} } else { ${fill} }`;
  })}`;
}
