import { isDefault } from '../../analysis/presence';
import { someNode } from '../../analysis/search';
import { traitsOf } from '../../analysis/traits';
import type { FallbackNode, MakeDefault, Node, PresenceNode, Resolve } from '../../plan/nodes';
import type { Reversal } from '../../plan/reversal';
import { createState, FAILED, type Run } from '../../plan/run';
import { attempt } from '../../runtime/attempt';
import { linkPlan } from '../../runtime/link';
import { isMadeBy } from '../convert/inverse';
import { presenceNode } from './node';

/** Whether `inverse` is sure to take the default. The user's functions are not run to find out. */
function writesDefault(step: Node, inverse: Node, makeDefault: MakeDefault): boolean {
  if (!makeDefault.isConstant) return false;
  const value = makeDefault();
  if (value == null) return true;
  if (someNode(step, ({ kind }) => kind === 'codec' || kind === 'lazy')) return false;
  return attempt(linkPlan(inverse), value, createState()) !== FAILED;
}

/** Writes nothing for a default that `inverse` refuses: a source without the key gives it again. */
function omittingDefault(inverse: Node, makeDefault: MakeDefault): Node {
  const link = ({ step }: FallbackNode, resolve: Resolve): Run => {
    const run = resolve(step);
    return (value, state) => {
      const mark = state.findings.length;
      const result = attempt(run, value, state);
      if (result !== FAILED || state.halted || !isMadeBy(makeDefault, value)) return result;
      state.findings.length = mark;
      return undefined;
    };
  };
  const nothing = (): undefined => undefined;
  return { kind: 'fallback', ...traitsOf(inverse), step: inverse, makeDefault: nothing, link };
}

/** The model has a value wherever there was a default, unless that may be `null` or absent. */
export function reversePresence(node: PresenceNode | FallbackNode, { reverse }: Reversal): Node {
  const { makeDefault } = node;
  const inverse = reverse(node.step);
  const step =
    !makeDefault || writesDefault(node.step, inverse, makeDefault)
      ? inverse
      : omittingDefault(inverse, makeDefault);

  const presence = node.kind === 'presence' ? node : undefined;
  const mayGive = (value: null | undefined): boolean =>
    !!makeDefault && (!makeDefault.isConstant || isDefault(makeDefault, value));
  const omitsMissing = makeDefault ? mayGive(undefined) : presence?.omitsMissing;
  const keepsNull = presence?.keepsNull || mayGive(null);
  // Under `missing: 'omit'`, a copy hands `null` on. Elsewhere it is how `absent: 'null'` writes none.
  const omitsNull = omitsMissing && (presence?.omitsNull || step.kind !== 'copy');
  if (!omitsMissing && !keepsNull) return step;
  // A flag that is set to nothing would undo the same flag of a step around this one.
  return presenceNode(step, {
    ...(omitsMissing && { omitsMissing }),
    ...(omitsNull && { omitsNull }),
    ...(keepsNull && { keepsNull }),
  });
}
