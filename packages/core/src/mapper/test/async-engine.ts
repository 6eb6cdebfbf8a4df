import { linkAsyncNode } from '../../engines/async/link';
import type { Node } from '../../plan/nodes';
import { stepsOf } from '../../plan/rewrite';
import type { Run } from '../../plan/run';
import { linkNode, resolverOf } from '../../engines/closures/link';
import { onlyCopies } from '../../steps/object/field';
import { outcomeOf, replay } from '../../engines/async/pending/failure';
import { after, afterAll, Pending } from '../../engines/async/pending/pending';
import { Scheduler } from '../../engines/async/pending/scheduler';
import type { AsyncLinker } from '../../engines/async/pending/state';

/**
 * Runs any plan on the engine behind `.async`, as if each innermost step were async. The waits end in
 * reverse order and need no promise, so the tests that call a mapper synchronously can use it.
 */
export function linkAsIfAsync(plan: Node): Run {
  let waits: Pending[] = [];
  const late =
    (run: Run): Run =>
    (value, state) => {
      waits.push(new Pending());
      return after(waits.at(-1), state, () => run(value, state));
    };
  const isInnermost = (node: Node): boolean => node.kind !== 'lazy' && !stepsOf(node).length;
  const resolveSync = resolverOf(linkNode);
  const resolve = resolverOf((node) =>
    isInnermost(node) ? late(resolveSync(node)) : linkAsyncNode(node, linker),
  );
  // A bare path has no step that could be async, and its partial result relies on that.
  const linker: AsyncLinker = { resolve, resolveSync, isAsync: (node) => !onlyCopies(node) };
  const run = resolve(plan);

  return (source, state) => {
    const outer = waits;
    waits = [];
    const scheduler = new Scheduler();
    const inner = { ...state, findings: [], scheduler };
    const outcomes = [outcomeOf(run, source, inner)];
    afterAll(outcomes, inner, () => undefined);
    scheduler.advance();
    for (let wait; (wait = waits.pop()); scheduler.advance()) wait.settle(undefined, scheduler);
    waits = outer;
    return replay(outcomes[0], state);
  };
}
