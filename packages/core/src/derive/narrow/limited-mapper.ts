import { batch, iterableOf, many } from '../../mapper/collections';
import type { Internals } from '../../mapper/create-mapper';
import { asyncRunnerOf } from '../../mapper/async-methods';
import { parsePlan } from '../../parse/parse';
import type { Node } from '../../plan/nodes';
import type { Run, Tally } from '../../plan/run';
import type { AsyncOptions, Mapper } from '../../types/mapper';
import { hookNode, runOnCopy } from './hook';
import { countedAsRead, countingItems, createTally, sizeOf, throwIfExceeded } from './tally';

const LIST_METHODS = { many, batch };

type ListMethod = keyof typeof LIST_METHODS;

/** On `many` and `batch` of a record-limited mapper. Lets all lists of a body share one count. */
export interface SharesTally {
  readonly '~withTally'?: (items: unknown, context: unknown, tally?: Tally) => unknown;
}

/** Makes all items share one record count when `many` is a step of another plan. */
export function withOneTally(list: Node): Node {
  return hookNode(list, ({ step }, resolve) => {
    const run = resolve(step);
    return (items, state) => {
      const tally = state.tally ?? createTally(sizeOf(items) ?? 1);
      return runOnCopy({ tally }, run, items, state);
    };
  });
}

function shareTallyIn(map: Mapper<unknown>, name: ListMethod): void {
  const own = parsePlan(map);
  const [plan, ownContext] = own.kind === 'bound' ? [own.step, own.context] : [own];
  const getEngine = (map as Internals)['~engine']!;

  const runWith =
    (tally: Tally): Run =>
    (item, state) =>
      runOnCopy({ tally }, getEngine().run, item, state);

  const withTally: SharesTally['~withTally'] = (items, context = ownContext, tally) =>
    tally ? LIST_METHODS[name](items, runWith(tally), context) : now(items, context);

  const now = (items: unknown, context: unknown): unknown => {
    const tally = createTally();
    const result = LIST_METHODS[name](items, countingItems(tally, items, runWith(tally)), context);
    throwIfExceeded(tally);
    return result;
  };

  const later = async (input: unknown, options?: AsyncOptions): Promise<unknown> => {
    const signal = options?.signal;
    signal?.throwIfAborted();
    const runner = asyncRunnerOf(plan);
    if (!runner) return now(input, ownContext);
    const size = sizeOf(input);
    const tally = createTally(size);
    const items = size === undefined ? countedAsRead(iterableOf(input), tally) : input;
    const result = await runner.call(name, items, { context: ownContext, signal, tally });
    throwIfExceeded(tally);
    return result;
  };

  const method = map[name];
  const asStep = (): Node => withOneTally(parsePlan(method));
  const marks = {
    ...method,
    '~withTally': withTally,
    ...(name === 'many' && { '~remold': asStep }),
  };
  Object.assign(map, { [name]: Object.assign((items: unknown) => now(items, ownContext), marks) });
  Object.assign(map.async, { [name]: Object.assign(later, map.async[name]) });
}

/** Makes `many` and `batch` count the records of all their items together, in this mapper and its copies. */
export function countingPerCall(map: Mapper<unknown>): Mapper<unknown> {
  const { compute, withContext } = map;
  shareTallyIn(map, 'many');
  shareTallyIn(map, 'batch');
  return Object.assign(map, {
    compute: (computations: never, options: never) =>
      countingPerCall(compute(computations, options) as Mapper<unknown>),
    withContext: (context: unknown) => countingPerCall(withContext(context)),
  });
}
