import type { Code } from '../../../engines/codegen/code/code';
import {
  emitUnlessPromise,
  type CompilationUnit,
  type EmitTarget,
} from '../../../engines/codegen/code/unit';
import type { CopyNode } from '../../../plan/nodes';

export function emitCopy(unit: CompilationUnit, _: CopyNode, target: EmitTarget): Code {
  return emitUnlessPromise(unit, target);
}
