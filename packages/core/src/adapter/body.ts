import { countedAsRead, createTally, sizeOf, throwIfExceeded } from '../derive/narrow/tally';
import type { MappingError } from '../errors/mapping-error';
import { toItemError } from '../mapper/collections';
import { createState, FAILED, type Run, type State } from '../plan/run';
import { attempt } from '../engines/closures/attempt';
import { failExpecting, toError } from '../engines/closures/fail';
import { isList, itemsOf, mapList } from '../engines/closures/list';
import { tagOf } from '../engines/closures/promise';
import { parsePath } from '../parse/parts/parse-path';
import type { AsyncOptions } from '../types/mapper';
import type { AnyStep } from '../types/rule';
import type { CheckBesideAt } from './beside';
import { stateWith } from './context';
import { inCopiedEnvelope, inEnvelope } from './envelope';
import { readAhead } from './read-ahead';
import { prepare, type Prepared } from './prepare';

/** @tier adapter */
export interface BodyOptions<
  At extends string = string,
  Many extends boolean | undefined = boolean | undefined,
> {
  /** The part of an envelope to map, such as `'data.items'`. The rest is kept. */
  readonly at?: At;
  /** `false` passes an array to the mapper as one value; `true` requires an array. */
  readonly many?: Many;
}

type OnBadItem = (error: MappingError, item: unknown) => void;

/**
 * Returns the mapped body, or throws a `MappingError`. With `onBadItem`, an invalid array item is
 * dropped instead of failing the body.
 */
interface MapBody {
  (body: unknown, context?: unknown, onBadItem?: OnBadItem): unknown;
  /** Also accepts an async step. Loads are batched across all records of the body. */
  readonly async: (
    body: unknown,
    context?: unknown,
    options?: AsyncOptions & { readonly onBadItem?: OnBadItem },
  ) => Promise<unknown>;
}

type RunList = (items: Iterable<unknown>, state: State) => unknown;

/** Collects the records of a body, so that an async mapper can batch their loads. */
interface Loads {
  readonly records: unknown[][];
  /** Queues the loads of a possibly infinite list. Returns the function that maps it afterwards. */
  readonly startList?: (items: Iterable<unknown>) => (state: State) => unknown;
}

/** Takes the place of a part in the copied envelope until all records are counted and loaded. */
type Placeholder = (state: State, run: Run, runList: RunList) => unknown;

/**
 * Maps a body as every adapter does: an array item by item, and with `at` only that part of an
 * envelope. `null` and `undefined` are returned unchanged.
 *
 * @tier adapter
 * @example
 * const mapPage = bodyMapper(toUser, { at: 'items' });
 * mapPage({ items: rows, total: 2 }, viewer); // { items: users, total: 2 }
 */
export function bodyMapper(step: AnyStep, options: BodyOptions = {}): MapBody {
  return mapBodyWith(prepare(step), options);
}

/** Arrays and Sets are lists. Another iterable is one only if it has no key that the mapper reads. */
function isListOfRecords(part: unknown, { keysRead }: Prepared): part is Iterable<unknown> {
  if (Array.isArray(part) || tagOf(part) === 'Set') return true;
  // A MikroORM collection has an `owner` and `items`, which a rule for its records may also name.
  if (isList(part) && 'loadItems' in part) return true;
  return (
    isList(part) &&
    !ArrayBuffer.isView(part) &&
    !!keysRead?.length &&
    !keysRead.some((key) => key in part)
  );
}

/** `over` receives the function that maps a list of records, and returns the one for the body. */
function mapRecords(
  body: unknown,
  state: State,
  run: Run,
  onBadItem: OnBadItem | undefined,
  over: (runList: RunList) => Run,
  runTolerantly?: RunList,
): unknown {
  const badItems: [MappingError, unknown][] = [];
  let issues = 0;

  const keepGoodItems: RunList = (items) =>
    Array.from(itemsOf(items)).flatMap((item) => {
      const itemState = createState(state.context);
      if (state.tally) itemState.tally = state.tally;
      const value = attempt(run, item, itemState);
      if (value !== FAILED) return [value];
      badItems.push([toItemError(itemState, issues), item]);
      issues += itemState.findings.length;
      return [];
    });
  const mapAll: RunList = (items) => mapList(items, state, run, true);

  const mapped = attempt(over(runTolerantly ?? (onBadItem ? keepGoodItems : mapAll)), body, state);
  if (state.tally) throwIfExceeded(state.tally);
  // Outside `attempt`, so that an error from the callback is not reported as a mapping issue.
  for (const [error, item] of badItems) onBadItem?.(error, item);
  if (mapped === FAILED) throw toError(state);
  return mapped;
}

export function mapBodyWith(
  prepared: Prepared,
  { at, many }: BodyOptions,
  checkBesideAt?: CheckBesideAt,
): MapBody {
  const { run, acceptsList, hasRecordLimit, findPreload, tolerantLists } = prepared;
  const path = at === undefined ? { keys: [] } : parsePath(at, ['at']);

  const bodyState = (context: unknown): State =>
    hasRecordLimit ? { ...stateWith(context), tally: createTally() } : stateWith(context);

  const overParts = (runOne: Run, runList: RunList): Run => {
    const runPart: Run = (part, state) => {
      if (part === null) return part;
      if (acceptsList || many === false) return runOne(part, state);
      if (isListOfRecords(part, prepared) || (many && isList(part))) return runList(part, state);
      return many ? failExpecting(state, 'an array', part) : runOne(part, state);
    };
    return inEnvelope(path, runPart, checkBesideAt);
  };

  /** Copies the envelope, with a placeholder for each part, and counts the records in the parts. */
  const holdParts = (body: unknown, state: State, loads?: Loads): unknown => {
    const { tally } = state;
    const holdOne = (part: unknown): Placeholder => {
      if (tally) tally.topLevel += (acceptsList && sizeOf(part)) || 1;
      loads?.records.push([part]);
      return (state, replay) => replay(part, state);
    };
    const holdList = (list: Iterable<unknown>): Placeholder => {
      const mayStopEarly = !loads || loads.startList;
      const items = mayStopEarly ? readAhead(list) : [...itemsOf(list)];
      if (!Array.isArray(items)) {
        // Wrapped in an iterable: a step does not close a bare iterator, as other rules may read
        // it.
        const counted = { [Symbol.iterator]: () => (tally ? countedAsRead(items, tally) : items) };
        return (
          loads?.startList?.(counted) ?? ((state, _replay, runList) => runList(counted, state))
        );
      }
      if (tally) tally.topLevel += items.length;
      if (tolerantLists && loads) return loads.startList!(items);
      loads?.records.push(items);
      return (state, _replay, runList) => runList(items, state);
    };
    const copy = attempt(overParts(holdOne, holdList), body, state);
    if (copy === FAILED) throw toError(state);
    return copy;
  };

  const mapHeld = (copy: unknown, state: State, runOne: Run, onBadItem?: OnBadItem): unknown =>
    mapRecords(
      copy,
      state,
      runOne,
      onBadItem,
      (runList) =>
        inCopiedEnvelope(path, (part) => part && (part as Placeholder)(state, runOne, runList)),
      tolerantLists?.run,
    );

  const mapSync = (body: unknown, context?: unknown, onBadItem?: OnBadItem): unknown => {
    if (body == null) return body;
    const state = bodyState(context);
    // The record limit depends on how many records all parts have, so they are counted first.
    return hasRecordLimit
      ? mapHeld(holdParts(body, state), state, run, onBadItem)
      : mapRecords(
          body,
          state,
          run,
          onBadItem,
          (runList) => overParts(run, runList),
          tolerantLists?.run,
        );
  };

  const mapAsync: MapBody['async'] = async (body, context, { signal, onBadItem } = {}) => {
    signal?.throwIfAborted();
    const preload = findPreload();
    if (!preload || body == null) return mapSync(body, context, onBadItem);

    const state = bodyState(context);
    const settings = { context, signal, tally: state.tally };
    const preloadList = tolerantLists
      ? tolerantLists.findPreload()
      : !onBadItem && prepared.findListPreload?.();
    const lists: (() => Promise<unknown>)[] = [];
    const startList: Loads['startList'] = preloadList
      ? (items) => {
          let replayList: Run;
          lists.push(async () => (replayList = await preloadList([items], settings)));
          return (state) => replayList(items, state);
        }
      : undefined;
    const records: unknown[][] = [];
    const copy = holdParts(body, state, { records, startList });
    const replay = await preload(records.flat(), settings);
    for (const loadList of lists) await loadList();
    return mapHeld(copy, state, replay, onBadItem);
  };

  return Object.assign(mapSync, { async: mapAsync });
}
