import type { Code } from '../../code/code';
import type { CompilationUnit, EmitTarget } from '../../code/unit';
import type { WrapperNode } from '../../plan/nodes';

/** For a wrapper that only tools read. */
export function emitInner(unit: CompilationUnit, { step }: WrapperNode, target: EmitTarget): Code {
  return unit.step(step, target);
}
