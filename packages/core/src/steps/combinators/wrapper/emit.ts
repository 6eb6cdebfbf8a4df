import { js, type Code } from '../../../engines/codegen/code/code';
import { emitRequired } from '../../../engines/codegen/code/required';
import {
  defineAsClosure,
  emitAssign,
  emitRun,
  type CompilationUnit,
  type EmitTarget,
} from '../../../engines/codegen/code/unit';
import type { WrapperNode } from '../../../plan/nodes';
import { isCatch, isTolerant, type CatchNode } from '../../../plan/tolerance';
import { failThrown } from '../../../engines/closures/attempt';

function emitCatch(unit: CompilationUnit, node: CatchNode, target: EmitTarget): Code {
  const { script } = unit;
  const [done, failed, input, mark] = [script.name(), script.name(), script.name(), script.name()];
  const inner = { value: target.value, onFail: js`break ${failed};` };
  const recover = script.constant(node.linkRecover(unit.resolve));
  return js`${done}: {
    const ${input} = ${target.value}, ${mark} = state.findings.length;
    ${failed}: {
      try {
        ${node.acceptsMissing ? emitRequired(unit, node.step, inner) : unit.step(node.step, inner)}
      } catch (cause) {
        ${script.constant(failThrown)}(state, cause);
        ${inner.onFail}
      }
      ${node.finish ? emitRun(script, target, script.constant(node.finish)) : js``}
      break ${done};
    }
    ${emitAssign(script, target, js`${recover}(${input}, state, ${mark})`)}
  }`;
}

/** A metadata-only wrapper needs no code of its own. */
export function emitInner(unit: CompilationUnit, node: WrapperNode, target: EmitTarget): Code {
  if (!('isHook' in node)) return unit.step(node.step, target);
  if (isTolerant(node)) return unit.step(node.expand(node), target);
  if (isCatch(node)) return emitCatch(unit, node, target);
  return emitRun(unit.script, target, defineAsClosure(unit, node));
}
