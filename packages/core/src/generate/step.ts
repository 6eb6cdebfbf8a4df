import { unlessPromise } from '../engine/call';
import { failWithPartial } from '../engine/fail';
import { isBlank } from '../engine/presence';
import type { Node, PipeNode, PresenceNode } from '../plan/nodes';
import { actionsOf, skipsAbsent, type PresenceActions } from '../plan/presence';
import { js, type Code } from './code';
import { emitConvert } from './convert';
import { emitRun, type Site, type Unit } from './unit';

function emitUnlessPromise({ script }: Unit, site: Site): Code {
  return js`if (typeof ${site.value} === 'object') { ${emitRun(script, site, script.constant(unlessPromise))} }`;
}

function emitPresence(unit: Unit, node: PresenceNode, site: Site): Code {
  const { value } = site;
  const ref = (constant: unknown): Code => unit.script.constant(constant);
  const branch = (test: Code, action: PresenceActions['ifNull']): Code => {
    if (action === 'step') return js``;
    if (action === 'default') {
      return js`if (${test}) { ${value} = ${ref(node.makeDefault)}(); ${emitUnlessPromise(unit, site)} } else`;
    }
    return js`if (${test}) ${value} = ${action === 'keep' ? js`null` : js`undefined`}; else`;
  };
  const { ifMissing, ifNull } = actionsOf(node);
  const orBlank = node.blankIsNull ? js` || ${ref(isBlank)}(${value})` : js``;
  return js`${branch(js`${value} === undefined`, ifMissing)}
    ${branch(js`${value} === null${orBlank}`, ifNull)} { ${unit.step(node.step, site)} }`;
}

function emitPipe(unit: Unit, node: PipeNode, site: Site): Code {
  const dropPartial = js`${unit.script.constant(failWithPartial)}(state, undefined);`;
  const early = { ...site, onFail: js`${dropPartial} ${site.onFail}` };
  return js`${node.steps.map((step, index) => {
    const run = unit.step(step, index < node.steps.length - 1 ? early : site);
    return skipsAbsent(node, index) ? js`if (${site.value} !== undefined) { ${run} }` : run;
  })}`;
}

/** The statements for a node that needs no function of its own. */
export function emitInline(unit: Unit, node: Node, site: Site): Code | undefined {
  const { value } = site;
  switch (node.kind) {
    case 'copy':
      return emitUnlessPromise(unit, site);
    case 'call':
      return js`${value} = ${unit.script.constant(node.call)}(${value}, state.context); ${emitUnlessPromise(unit, site)}`;
    case 'convert':
      return emitConvert(unit.script, node, site);
    case 'presence':
      return emitPresence(unit, node, site);
    case 'pipe':
      return emitPipe(unit, node, site);
    case 'mapper':
      return node.bound || node.redact ? undefined : unit.step(node.step, site);
    default:
      return undefined;
  }
}
