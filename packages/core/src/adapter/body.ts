import type { MappingError } from '../errors/mapping-error';
import { toItemError } from '../mapper/collections';
import { createState, FAILED, type Run } from '../plan/run';
import { attempt } from '../runtime/attempt';
import { failExpecting, toError } from '../runtime/fail';
import { isList, itemsOf, mapList } from '../runtime/list';
import { tagOf } from '../runtime/promise';
import { parsePath } from '../template/parse-path';
import type { AnyStep } from '../types/rule';
import type { CheckBesideAt } from './beside';
import { stateWith } from './context';
import { inEnvelope } from './envelope';
import { prepare, type Prepared } from './prepare';

export interface BodyOptions<
  At extends string = string,
  Many extends boolean | undefined = boolean | undefined,
> {
  /** The part of an envelope to map, such as `'data.items'`. The rest is kept. */
  readonly at?: At;
  /** `false` hands an array to the mapper whole; `true` insists on an array. */
  readonly many?: Many;
}

/**
 * Gives the mapped body, or throws a `MappingError`. With `onBadItem`, a bad item of an array is
 * left out instead of failing the body.
 */
type MapBody = (
  body: unknown,
  context?: unknown,
  onBadItem?: (error: MappingError, item: unknown) => void,
) => unknown;

/**
 * How every adapter maps a body: item by item for an array, one part of an envelope with `at`,
 * and `null` or `undefined` not at all.
 *
 * @example
 * const mapPage = bodyMapper(toUser, { at: 'items' });
 * mapPage({ items: rows, total: 2 }, viewer); // { items: users, total: 2 }
 */
export function bodyMapper(step: AnyStep, options: BodyOptions = {}): MapBody {
  return mapBodyWith(prepare(step), options);
}

/** Any other iterable, such as a page with a `total`, is one record if the mapper may read it as one. */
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

export function mapBodyWith(
  prepared: Prepared,
  { at, many }: BodyOptions,
  checkBesideAt?: CheckBesideAt,
): MapBody {
  const { run, takesList } = prepared;
  const path = at === undefined ? { keys: [] } : parsePath(at, ['at']);

  return (body, context, onBadItem) => {
    if (body == null) return body;
    const badItems: [MappingError, unknown][] = [];
    let issues = 0;

    const keepGoodItems = (items: Iterable<unknown>): unknown[] =>
      Array.from(itemsOf(items)).flatMap((item) => {
        const state = createState(context);
        const value = attempt(run, item, state);
        if (value !== FAILED) return [value];
        badItems.push([toItemError(state, issues), item]);
        issues += state.findings.length;
        return [];
      });

    const runPart: Run = (part, state) => {
      if (part === null) return part;
      if (takesList || many === false) return run(part, state);
      if (isListOfRecords(part, prepared) || (many && isList(part))) {
        return onBadItem ? keepGoodItems(part) : mapList(part, state, run, true);
      }
      return many ? failExpecting(state, 'an array', part) : run(part, state);
    };

    const state = stateWith(context);
    const mapped = attempt(inEnvelope(path, runPart, checkBesideAt), body, state);
    // Called out here, so that what the callback throws is not taken for a failed step.
    for (const [error, item] of badItems) onBadItem?.(error, item);
    if (mapped === FAILED) throw toError(state);
    return mapped;
  };
}
