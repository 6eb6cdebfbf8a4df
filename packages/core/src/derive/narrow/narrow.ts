import { createMapper, type Internals } from '../../mapper/create-mapper';
import { methodOf, ownerOf } from '../../mapper/methods';
import { parsePlan } from '../../parse/parse';
import type { Node } from '../../plan/nodes';
import { isObject, type Fields } from '../../engines/closures/property';
import type { Mapper } from '../../types/mapper';
import type { NarrowFunction } from '../../types/narrow';
import { equipped } from '../derive';
import { cachedMapper } from './cache';
import { countingPerCall } from './limited-mapper';
import { readNames, type Names } from './names';
import { narrowPlan } from './narrow-plan';
import { countsRecords, withRecordLimit } from './record-limit';
import { select } from './selection';

/** A selection as `narrow` has read it. */
interface Wanted {
  readonly names: Names;
  readonly maxRecords: number | undefined;
}

function limitIn(selection: Fields, name: 'maxDepth' | 'maxRecords'): number | undefined {
  const limit = selection[name] as number | undefined;
  const isCount =
    limit === undefined || limit === Infinity || (Number.isInteger(limit) && limit >= 1);
  if (!isCount) throw new TypeError(`narrow: ${name} must be a whole number, 1 or more`);
  return limit;
}

function mapperFor(plan: Node, { names, maxRecords }: Wanted): Mapper<unknown> {
  const narrowed = narrowPlan(plan, select(plan, names));
  return equipped(
    countsRecords(narrowed)
      ? countingPerCall(createMapper(withRecordLimit(narrowed, maxRecords)))
      : createMapper(narrowed),
  );
}

function remembered(owner: object, wanted: Wanted, getPlan: () => Node): Mapper<unknown> {
  const key = `${wanted.maxRecords} ${JSON.stringify(wanted.names)}`;
  return cachedMapper(owner, key, () => mapperFor(getPlan(), wanted));
}

/** By narrowed mapper, and then by the `withContext` copy that was narrowed. They go when either does. */
const boundCopies = /* @__PURE__ */ new WeakMap<object, WeakMap<object, Mapper<unknown>>>();

function narrowStep(step: object, wanted: Wanted): Mapper<unknown> {
  if (Object(step) !== step) return mapperFor(parsePlan(step), wanted);
  // Only a mapper returns the same plan each time it is parsed.
  if (!(step as Internals)['~engine']) return remembered(step, wanted, () => parsePlan(step));
  const plan = parsePlan(step);
  if (plan.kind !== 'bound') return remembered(plan, wanted, () => plan);

  const shared = remembered(plan.step, wanted, () => plan.step);
  const copies = boundCopies.get(shared) ?? new WeakMap<object, Mapper<unknown>>();
  boundCopies.set(shared, copies);
  if (!copies.has(step)) copies.set(step, shared.withContext(plan.context));
  return copies.get(step)!;
}

/**
 * A mapper for part of the result. `fields` names all that is wanted, and `include` adds fields that
 * are `onRequest`. It throws a `MappingError` for a bad selection, so both may come from a client.
 * `maxDepth` and `maxRecords` bound what a selection can cost.
 *
 * The same names, in any order, return the same mapper while it is cached.
 *
 * @example
 * narrow(toPost, { fields: 'id,author.name', include: ['comments'] })(row);
 */
export const narrow = ((step: object, selection: unknown): unknown => {
  if (step == null || !isObject(selection) || Array.isArray(selection)) {
    throw new TypeError("narrow needs a mapper and a selection, as in narrow(m, { fields: 'id' })");
  }
  const method = methodOf(step);
  if (ownerOf(step) && !method)
    throw new TypeError('Write narrow(m, selection).async, not narrow(m.async, selection)');
  const maxRecords = limitIn(selection, 'maxRecords');
  const wanted = { names: readNames(selection, limitIn(selection, 'maxDepth')), maxRecords };
  return method ? narrowStep(ownerOf(step)!, wanted)[method] : narrowStep(step, wanted);
}) as NarrowFunction;
