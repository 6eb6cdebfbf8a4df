import { unlessPromise } from '../engine/call';
import { failWithPartial } from '../engine/fail';
import { isBlank } from '../engine/presence';
import { FAILED } from '../engine/state';
import type { Node, PipeNode, PresenceNode } from '../plan/nodes';
import { actionsOf, skipsAbsent, type PresenceActions } from '../plan/presence';
import { js, type Code } from './code';
import { emitConvert } from './convert';
import type { Unit } from './unit';

function emitUnlessPromise({ script }: Unit, value: Code): Code {
  return js`if (typeof ${value} === 'object') ${value} = ${script.constant(unlessPromise)}(${value}, state);`;
}

function emitPresence(unit: Unit, node: PresenceNode, value: Code): Code {
  const ref = (constant: unknown): Code => unit.script.constant(constant);
  const branch = (test: Code, action: PresenceActions['ifNull']): Code => {
    if (action === 'step') return js``;
    if (action === 'default') {
      return js`if (${test}) { ${value} = ${ref(node.makeDefault)}(); ${emitUnlessPromise(unit, value)} } else`;
    }
    return js`if (${test}) ${value} = ${action === 'keep' ? js`null` : js`undefined`}; else`;
  };
  const { ifMissing, ifNull } = actionsOf(node);
  const orBlank = node.blankIsNull ? js` || ${ref(isBlank)}(${value})` : js``;
  return js`${branch(js`${value} === undefined`, ifMissing)}
    ${branch(js`${value} === null${orBlank}`, ifNull)} { ${unit.step(node.step, value)} }`;
}

function emitPipe(unit: Unit, node: PipeNode, value: Code): Code {
  const ref = (constant: unknown): Code => unit.script.constant(constant);
  const label = unit.script.name();
  const stages = node.steps.map((step, index) => {
    const guard = skipsAbsent(node, index) ? js`if (${value} !== undefined)` : js``;
    const run = js`${guard} { ${unit.step(step, value)} }`;
    if (index === node.steps.length - 1) return run;
    return js`${run} if (${value} === ${ref(FAILED)}) { ${ref(failWithPartial)}(state, undefined); break ${label}; }`;
  });
  return js`${label}: { ${stages} }`;
}

/** The statements for a node that needs no function of its own. */
export function emitInline(unit: Unit, node: Node, value: Code): Code | undefined {
  switch (node.kind) {
    case 'copy':
      return emitUnlessPromise(unit, value);
    case 'call':
      return js`${value} = ${unit.script.constant(node.call)}(${value}, state.context); ${emitUnlessPromise(unit, value)}`;
    case 'convert':
      return emitConvert(unit.script, node, value);
    case 'presence':
      return emitPresence(unit, node, value);
    case 'pipe':
      return emitPipe(unit, node, value);
    case 'mapper':
      return node.bound || node.redact ? undefined : unit.step(node.step, value);
    default:
      return undefined;
  }
}
