import { headOf, isDefault } from '../../../plan/questions/presence';
import { someNode } from '../../../plan/questions/search';
import { traitsOf } from '../../../plan/questions/traits';
import type { FallbackNode, MakeDefault, Node, Resolve } from '../../../plan/nodes';
import { createState, FAILED, type Run } from '../../../plan/run';
import { attempt } from '../../../engines/closures/attempt';
import { fail } from '../../../engines/closures/fail';
import { linkPlan } from '../../../engines/closures/link';
import { isMadeBy, isSame } from '../../converters/convert/inverse';
import { passingLike } from './passing';

/** Uses a `fallback` node so that `partial` removes it: a patch cannot ask for a default. */
function around(inverse: Node, wrap: (run: Run) => Run): Node {
  const link = ({ step }: FallbackNode, resolve: Resolve): Run => wrap(resolve(step));
  const nothing = (): undefined => undefined;
  return { kind: 'fallback', ...traitsOf(inverse), step: inverse, makeDefault: nothing, link };
}

/** Whether `inverse` is known to accept the default, without running any user function. */
function writesDefault(step: Node, inverse: Node, makeDefault: MakeDefault): boolean {
  if (!makeDefault.isConstant) return false;
  const value = makeDefault();
  if (value == null) return true;
  if (someNode(step, ({ kind }) => kind === 'codec' || kind === 'lazy')) return false;
  return attempt(linkPlan(inverse), value, createState()) !== FAILED;
}

/** Writes nothing if the value is the default and `inverse` rejects it. */
export function omittingDefault(step: Node, inverse: Node, makeDefault?: MakeDefault): Node {
  if (!makeDefault || writesDefault(step, inverse, makeDefault)) return inverse;
  return around(inverse, (run) => (value, state) => {
    const mark = state.findings.length;
    const result = attempt(run, value, state);
    if (result !== FAILED || state.halted || !isMadeBy(makeDefault, value)) return result;
    state.findings.length = mark;
    return undefined;
  });
}

function hasDefault(node: Node, seen: readonly Node[] = []): boolean {
  const head = headOf(node);
  if (head.kind === 'lazy')
    return !seen.includes(head) && hasDefault(head.target(), [...seen, head]);
  if (head.kind !== 'presence' && head.kind !== 'fallback') return false;
  const { makeDefault } = head;
  const returnsValue = !!makeDefault && !isDefault(makeDefault, null, undefined);
  return returnsValue || hasDefault(head.step, seen);
}

function mayOmit(step: Node, inverse: Node): boolean {
  return (
    hasDefault(step) && someNode(inverse, ({ kind }) => kind === 'lazy' || kind === 'fallback')
  );
}

/**
 * For places where omitting a value may not restore the default of `step`, such as under `optional` or
 * in a `record`. Writes the first of `blanks`, or else the value, that `reader` maps back to the
 * value.
 */
export function restoringDefault(
  step: Node,
  inverse: Node,
  reader: Node,
  blanks: readonly (null | undefined)[],
): Node {
  if (!mayOmit(step, inverse)) return inverse;
  let read: Run | undefined;
  const restoring = around(inverse, (run) => (value, state) => {
    const result = run(value, state);
    if (result !== undefined || value == null) return result;
    read ??= linkPlan(reader);
    for (const input of [...blanks, value]) {
      if (isSame(attempt(read, input, createState(state.context)), value)) return input;
    }
    return fail(state, 'invalid_value', 'found no source value that gives this default here');
  });
  return passingLike(restoring, inverse);
}
