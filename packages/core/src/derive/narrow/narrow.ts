import { createMapper, type Internals } from '../../mapper/create-mapper';
import { methodOf, ownerOf } from '../../mapper/methods';
import { parsePlan } from '../../parse/parse';
import type { Node } from '../../plan/nodes';
import { isObject } from '../../runtime/property';
import type { Mapper } from '../../types/mapper';
import type { NarrowFunction } from '../../types/narrow';
import { readNames, type Names } from './names';
import { narrowPlan } from './narrow-plan';
import { Recent } from './recent';
import { select } from './selection';

/** Clients choose the selections, so only this many mappers are kept for one plan. */
const KEPT_SELECTIONS = 100;

const narrowed = /* @__PURE__ */ new WeakMap<object, Recent<Mapper<unknown>>>();

function remembered(owner: object, names: Names, make: () => Mapper<unknown>): Mapper<unknown> {
  const recent = narrowed.get(owner) ?? new Recent<Mapper<unknown>>(KEPT_SELECTIONS);
  narrowed.set(owner, recent);
  return recent.get(JSON.stringify(names), make);
}

function mapperFor(plan: Node, names: Names): Mapper<unknown> {
  return createMapper(narrowPlan(plan, select(plan, names)));
}

function narrowStep(step: object, names: Names): Mapper<unknown> {
  // Any other step than a mapper gives a new plan each time that it is parsed.
  if (!(step as Internals)['~engine']) {
    const make = (): Mapper<unknown> => mapperFor(parsePlan(step), names);
    return Object(step) === step ? remembered(step, names, make) : make();
  }
  const plan = parsePlan(step);
  if (plan.kind !== 'bound') return remembered(plan, names, () => mapperFor(plan, names));
  const shared = remembered(plan.step, names, () => mapperFor(plan.step, names));
  return remembered(step, names, () => shared.withContext(plan.context));
}

/**
 * A mapper for part of the result. `fields` names all that is wanted, and `include` adds fields that
 * are `onRequest`. It throws a `MappingError` for a bad selection, so both may come from a client.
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
  const names = readNames(selection);
  return method ? narrowStep(ownerOf(step)!, names)[method] : narrowStep(step, names);
}) as NarrowFunction;
