import { skipsAbsent } from '../../analysis/presence';
import { js, type Code } from '../../code/code';
import type { CompilationUnit, EmitTarget } from '../../code/unit';
import type { PipeNode } from '../../plan/nodes';
import { failWithPartial } from '../../runtime/fail';

export function emitPipe(unit: CompilationUnit, node: PipeNode, target: EmitTarget): Code {
  const dropPartial = js`${unit.script.constant(failWithPartial)}(state, undefined);`;
  const early = { ...target, onFail: js`${dropPartial} ${target.onFail}` };
  return js`${node.steps.map((step, index) => {
    const run = unit.step(step, index < node.steps.length - 1 ? early : target);
    return skipsAbsent(node, index) ? js`if (${target.value} !== undefined) { ${run} }` : run;
  })}`;
}
