import { irreversible } from '../../errors/irreversible';
import type { Node } from '../../plan/nodes';
import type { Reversal } from '../../plan/reversal';
import { inverseOf } from './inverses';

type At = readonly string[];

/** Gives the plan that leads from the model back to the source. `omit` holds paths in the model. */
export function reversePlan(plan: Node, omit: readonly string[]): Node {
  const unused = new Set(omit);
  const finished = new Map<Node, Node>();
  const underWay = new Map<Node, { result?: Node }>();

  function omits(at: At): boolean {
    const path = at.join('.');
    unused.delete(path);
    return omit.includes(path);
  }

  const reversalAt = (at: At): Reversal => ({
    at,
    omits,
    reverse: (step, inner = at) => reverse(step, inner),
    reverseRecursive(step) {
      const pending = underWay.get(step) ?? { result: reverse(step, at) };
      return () => pending.result!;
    },
  });

  function reverse(node: Node, at: At): Node {
    // A mapper that is used in two places may have a field omitted in only one.
    const prefix = at.map((key) => `${key}.`).join('');
    const isShared = !omit.some((path) => path.startsWith(prefix));
    if (isShared && finished.has(node)) return finished.get(node)!;

    const pending: { result?: Node } = {};
    const outer = underWay.get(node);
    underWay.set(node, pending);
    const result = inverseOf(node, reversalAt(at));
    if (typeof result === 'string') irreversible(at, result);
    if (outer) underWay.set(node, outer);
    else underWay.delete(node);
    if (isShared) finished.set(node, result);
    return (pending.result = result);
  }

  const reversed = reverse(plan, []);
  for (const path of unused)
    throw new TypeError(`Cannot omit "${path}": the model has no such field`);
  return reversed;
}
