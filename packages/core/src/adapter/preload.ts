import { batch, iterableOf, safe } from '../mapper/collections';
import { asyncRunnerOf } from '../mapper/async-methods';
import type { Node } from '../plan/nodes';
import type { Run } from '../plan/run';
import type { MethodName, AsyncRunner } from '../plan/async';
import { mapList } from '../engines/closures/list';

export type Preload = AsyncRunner['preload'];

/** `undefined` for a synchronous plan. All `withContext` copies of a mapper share one preload. */
export function preloadOf(plan: Node): Preload | undefined {
  if (plan.kind !== 'bound') return asyncRunnerOf(plan)?.preload;
  const preload = preloadOf(plan.step);
  return (
    preload && ((sources, settings) => preload(sources, { ...settings, context: plan.context }))
  );
}

/** Reads each list once. Returns all items, and a look-up by list that throws for a non-list. */
function readLists(lists: readonly unknown[]): [unknown[], (list: unknown) => unknown[]] {
  const itemsByList = new Map<unknown, unknown[]>();
  const errors = new Map<unknown, unknown>();
  const all = lists.flatMap((list) => {
    try {
      if (!itemsByList.has(list)) itemsByList.set(list, [...iterableOf(list)]);
    } catch (error) {
      errors.set(list, error);
    }
    return itemsByList.get(list) ?? [];
  });
  const itemsOf = (list: unknown): unknown[] => {
    if (errors.has(list)) throw errors.get(list);
    return itemsByList.get(list)!;
  };
  return [all, itemsOf];
}

/** The preload for a mapper's `safe`, `many` or `batch`. Loads are batched across all lists. */
export function methodPreloadOf(plan: Node, name: MethodName): Preload | undefined {
  const withOwnContext = preloadOf(plan);
  if (!withOwnContext) return undefined;

  return async (sources, { context, signal, tally }): Promise<Run> => {
    // As in synchronous mapping, the adapter's context overrides that of `withContext`.
    const preload =
      context !== undefined && plan.kind === 'bound' ? preloadOf(plan.step)! : withOwnContext;
    if (name === 'safe') {
      const replay = await preload(sources, { context, signal, tally });
      return (source) => safe(source, replay, context);
    }
    const [all, itemsOf] = readLists(sources);
    const replay = await preload(all, { context, signal, tally });
    return name === 'batch'
      ? (list) => batch(itemsOf(list), replay, context)
      : (list, state) => mapList(itemsOf(list), state, replay, true);
  };
}
