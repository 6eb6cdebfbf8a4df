import { actionsOf, type PresenceActions } from '../../../plan/questions/presence';
import { js, type Code } from '../../../engines/codegen/code/code';
import {
  emitRun,
  emitUnlessPromise,
  type CompilationUnit,
  type EmitTarget,
} from '../../../engines/codegen/code/unit';
import type { PresenceNode } from '../../../plan/nodes';
import { isBlank } from '../../../engines/closures/blank';

export function emitPresence(unit: CompilationUnit, node: PresenceNode, target: EmitTarget): Code {
  const { value } = target;
  const ref = (constant: unknown): Code => unit.script.constant(constant);
  const branch = (test: Code, action: PresenceActions['ifNull']): Code => {
    if (action === 'step') return js``;
    if (action === 'refuse') {
      return js`if (${test}) { ${emitRun(unit.script, target, ref(node.refuseNull))} } else`;
    }
    if (action === 'default') {
      return js`if (${test}) { ${value} = ${ref(node.makeDefault)}(); ${emitUnlessPromise(unit, target)} } else`;
    }
    return js`if (${test}) ${value} = ${action === 'keep' ? js`null` : js`undefined`}; else`;
  };
  const { ifMissing, ifNull } = actionsOf(node);
  const orBlank = node.blankIsNull ? js` || ${ref(node.countsAsBlank ?? isBlank)}(${value})` : js``;
  return js`${branch(js`${value} === undefined`, ifMissing)}
    ${branch(js`${value} === null${orBlank}`, ifNull)} { ${unit.step(node.step, target)} }`;
}
