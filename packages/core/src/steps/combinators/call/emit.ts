import { js, type Code } from '../../../engines/codegen/code/code';
import {
  emitUnlessPromise,
  type CompilationUnit,
  type EmitTarget,
} from '../../../engines/codegen/code/unit';
import type { CallNode } from '../../../plan/nodes';

export function emitCall(unit: CompilationUnit, { call }: CallNode, target: EmitTarget): Code {
  const { value } = target;
  return js`${value} = ${unit.script.constant(call)}(${value}, state.context); ${emitUnlessPromise(unit, target)}`;
}
