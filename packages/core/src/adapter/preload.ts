import { batch, iterableOf, safe } from '../mapper/collections';
import { waiterOf } from '../mapper/waiting';
import type { Node } from '../plan/nodes';
import type { Run } from '../plan/run';
import type { MethodName, Waiter } from '../plan/waiting';
import { mapList } from '../engines/closures/list';

export type Preload = Waiter['preload'];

/** `undefined` if the plan does not wait. All copies that `withContext` makes share one waiter. */
export function preloadOf(plan: Node): Preload | undefined {
  if (plan.kind !== 'bound') return waiterOf(plan)?.preload;
  const preload = preloadOf(plan.step);
  return (
    preload && ((sources, settings) => preload(sources, { ...settings, context: plan.context }))
  );
}

/** The items of each list, read once. For what is not a list, asking for them throws. */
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

/** For a method of the mapper that has this plan. The items of all lists are loaded together. */
export function methodPreloadOf(plan: Node, name: MethodName): Preload | undefined {
  const withOwnContext = preloadOf(plan);
  if (!withOwnContext) return undefined;

  return async (sources, { context, signal, tally }): Promise<Run> => {
    // As when it does not wait, a method takes the adapter's context over that of `withContext`.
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
