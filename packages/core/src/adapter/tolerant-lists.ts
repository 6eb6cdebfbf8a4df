import { readyFor } from '../derive/tolerant/ready-for';
import { parsePlan } from '../parse/parse';
import type { Node } from '../plan/nodes';
import type { Run } from '../plan/run';
import { toleranceOf } from '../plan/tolerance';
import type { Internals } from '../mapper/create-mapper';
import { linkNode } from '../engines/closures/link';
import { preloadOf, type Preload } from './preload';

/** How a tolerant mapper maps a whole list of records, and drops the bad ones. */
export interface TolerantLists {
  readonly run: Run;
  readonly findPreload: () => Preload | undefined;
}

export function tolerantListsOf(plan: Node): TolerantLists | undefined {
  const tolerance = toleranceOf(plan);
  if (!tolerance) return undefined;
  const list = tolerance.listMapperOf(plan.kind === 'bound' ? plan.step : plan);
  const run: Run = (items, state) =>
    (readyFor(list, items) as Internals)['~engine']!().run(items, state);
  if (plan.kind !== 'bound') return { run, findPreload: () => preloadOf(parsePlan(list)) };
  return {
    run: linkNode(plan, () => run),
    findPreload: () => preloadOf({ ...plan, step: parsePlan(list) }),
  };
}

/** For a mapper's `many`, where the adapter's context overrides that of `withContext`. */
export function tolerantManyOf(plan: Node): TolerantLists | undefined {
  const own = tolerantListsOf(plan);
  const open = plan.kind === 'bound' ? tolerantListsOf(plan.step) : undefined;
  if (!own || !open) return own;
  const listsFor = (context: unknown): TolerantLists => (context === undefined ? own : open);
  return {
    run: (items, state) => listsFor(state.context).run(items, state),
    findPreload: () =>
      own.findPreload() &&
      ((sources, settings) => listsFor(settings.context).findPreload()!(sources, settings)),
  };
}
