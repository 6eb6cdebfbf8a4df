import type { Code } from '../../../engines/codegen/code/code';
import {
  defineAsClosure,
  emitRun,
  type CompilationUnit,
  type EmitTarget,
} from '../../../engines/codegen/code/unit';
import type { WrapperNode } from '../../../plan/nodes';

/** A metadata-only wrapper needs no code of its own. */
export function emitInner(unit: CompilationUnit, node: WrapperNode, target: EmitTarget): Code {
  return 'isHook' in node
    ? emitRun(unit.script, target, defineAsClosure(unit, node))
    : unit.step(node.step, target);
}
