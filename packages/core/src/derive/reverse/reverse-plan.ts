import { withKeysExcluded } from '../../plan/questions/other-keys';
import { irreversible } from '../../errors/irreversible';
import type { Node } from '../../plan/nodes';
import type { Reversal } from '../../plan/reversal';
import { inverseOf } from './inverses';

type At = readonly string[];

/** Returns the plan that maps the model back to the source. `omit` holds paths in the model. */
export function reversePlan(plan: Node, omit: readonly string[]): Node {
  const unused = new Set(omit);
  const finished = new Map<Node, Node>();
  /** The enclosing steps that have an omitted field. Their recursive uses omit it too. */
  let omitting: ReadonlyMap<Node, () => Node> = new Map();
  /** Targets of `lazy` are reversed last: a chain of hundreds of mappers would overflow the stack. */
  const postponed: (() => Node)[] = [];

  function omits(at: At): boolean {
    const path = at.join('.');
    unused.delete(path);
    return omit.includes(path);
  }

  function postpone(step: Node, at: At): () => Node {
    const around = omitting;
    let result: Node | undefined;
    const target = (): Node => (result ??= within(around, () => reverse(step, at)));
    postponed.push(target);
    return target;
  }

  function within<Result>(steps: typeof omitting, work: () => Result): Result {
    const outer = omitting;
    omitting = steps;
    const result = work();
    omitting = outer;
    return result;
  }

  const reversalAt = (at: At): Reversal => ({
    at,
    omits,
    reverse: (step, inner = at) => reverse(step, inner),
    reverseRecursive: (step) => omitting.get(step) ?? postpone(step, at),
  });

  function invert(node: Node, at: At): Node {
    const result = inverseOf(node, reversalAt(at));
    return typeof result === 'string' ? irreversible(at, result) : result;
  }

  function reverse(node: Node, at: At): Node {
    // A mapper that is used in two places may have a field omitted in only one.
    const prefix = omit.length ? at.map((key) => `${key}.`).join('') : '';
    if (omit.some((path) => path.startsWith(prefix))) {
      const result: Node = within(
        new Map(omitting).set(node, () => result),
        () => invert(node, at),
      );
      return result;
    }
    if (!finished.has(node)) finished.set(node, invert(node, at));
    return finished.get(node)!;
  }

  const reversed = reverse(withKeysExcluded(plan), []);
  for (const target of postponed) target();
  for (const path of unused)
    throw new TypeError(`Cannot omit "${path}": the model has no such field`);
  return reversed;
}
