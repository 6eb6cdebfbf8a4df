import { coreOf } from '../plan/questions/presence';
import { hasRole } from '../plan/questions/roles';
import type { SharesTally } from '../derive/narrow/limited-mapper';
import { hasRecordLimit } from '../derive/narrow/record-limit';
import type { Internals } from '../mapper/create-mapper';
import { engineFor } from '../mapper/engine';
import { methodOf, ownerOf } from '../mapper/methods';
import { parsePlan } from '../parse/parse';
import type { Node } from '../plan/nodes';
import type { Run } from '../plan/run';
import { linkNode, linkPlan } from '../engines/closures/link';
import { callNode } from '../steps/combinators/call/call';
import { eachNode } from '../steps/combinators/each/each';
import { methodPreloadOf, preloadOf, type Preload } from './preload';
import { tolerantListsOf, tolerantManyOf, type TolerantLists } from './tolerant-lists';

export { methodOf, ownerOf };

export interface Prepared {
  readonly run: Run;
  /** The step accepts a whole list: it is `each(...)`, `m.many` or `m.batch`. */
  readonly acceptsList: boolean;
  /** The step comes from `narrow`, and limits the records under its `onRequest` fields. */
  readonly hasRecordLimit: boolean;
  readonly acceptsMissing?: boolean;
  readonly keysRead?: readonly string[];
  /** Returns `undefined` for a synchronous step. It resolves `lazy`, so call it at first use. */
  readonly findPreload: () => Preload | undefined;
  /** The same for a list of records, which it reads in rounds and only up to the limit of issues. */
  readonly findListPreload?: () => Preload | undefined;
  /** Set for a tolerant mapper, which maps a list of records itself. */
  readonly tolerantLists?: TolerantLists;
}

/** Prepares any step for an adapter, including a mapper's `safe`, `many` and `batch`. */
export function prepare(step: unknown): Prepared {
  const owner = ownerOf(step);
  const name = methodOf(step);
  const tolerantMany = name === 'many' && tolerantManyOf(parsePlan(owner));
  if (tolerantMany)
    return { ...tolerantMany, acceptsList: true, hasRecordLimit: hasRecordLimit(parsePlan(owner)) };
  if (owner && name) {
    const call = (value: unknown, context: unknown): unknown =>
      (context === undefined ? owner : owner.withContext(context))[name](value as never);
    const withTally = (step as SharesTally)['~withTally'];
    return {
      run: withTally
        ? (items, state) => withTally(items, state.context, state.tally)
        : linkPlan(callNode(call)),
      acceptsList: name !== 'safe',
      hasRecordLimit: !!withTally,
      findPreload: () => methodPreloadOf(parsePlan(owner), name),
    };
  }
  if (owner) throw new TypeError('Give the mapper without .async: an adapter sees that it waits');
  const plan = parsePlan(step);
  // Reuse the mapper's engine, so that an adapter created per request compiles nothing.
  const ownEngine = (step as Internals)['~engine'];
  let list: Node | undefined;
  const getEngine = ownEngine ?? engineFor(plan);
  const run: Run = (value, state) => getEngine().run(value, state);
  return {
    run: ownEngine && plan.kind === 'bound' ? linkNode(plan, () => run) : run,
    acceptsList: hasRole(coreOf(plan), 'list'),
    hasRecordLimit: hasRecordLimit(plan),
    acceptsMissing: plan.acceptsMissing,
    keysRead: plan.keysRead,
    tolerantLists: tolerantListsOf(plan),
    findPreload: () => preloadOf(plan),
    findListPreload: () => preloadOf((list ??= eachNode({ ...plan, acceptsMissing: true }))),
  };
}
