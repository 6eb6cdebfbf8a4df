import { MappingError, narrow, onRequest } from '@remold/core';
import { selectableFields } from '@remold/core/adapter';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { arbitraryMapping } from '../../engines/codegen/test/arbitrary-mapping';
import { runs } from '../../mapper/robustness/test/runs';
import { arbitraryRelations } from './test/arbitrary-relations';

const jsonOf = (value) => JSON.parse(JSON.stringify(value) ?? 'null');
const isObject = (value) => typeof value === 'object' && value !== null;

/** Keys may be missing from objects. All else is equal, and a list has all of its items. */
function isPart(part, whole) {
  if (!isObject(part) || !isObject(whole)) return part === whole;
  if (Array.isArray(part) !== Array.isArray(whole)) return false;
  if (Array.isArray(part) && part.length !== whole.length) return false;
  return Object.keys(part).every(
    (key) => Object.hasOwn(whole, key) && isPart(part[key], whole[key]),
  );
}

function expectPart(part, whole) {
  if (!isPart(part, whole)) expect(part, 'is no part of the other').toEqual(whole);
}

/** What a result must still have of one dotted name. */
function along(value, [key, ...rest]: string[]) {
  if (key === undefined || !isObject(value)) return value;
  if (Array.isArray(value)) return value.map((item) => along(item, [key, ...rest]));
  return Object.hasOwn(value, key) ? { [key]: along(value[key], rest) } : {};
}

/** `undefined` if the selection is refused, as a name that holds a comma is. */
function narrowed(map, selection) {
  try {
    return narrow(map, selection);
  } catch (error) {
    if (error instanceof MappingError) return undefined;
    throw error;
  }
}

const picks = fc.array(fc.nat(999), { minLength: 1, maxLength: 4 });
const picked = (names, indexes) => {
  // White space around a name is ignored.
  const usable = names.filter((name) => name && name === name.trim());
  return usable.length ? indexes.map((at) => usable[at % usable.length]) : [];
};

const anySteps = fc.tuple(arbitraryMapping, fc.nat(2)).map(([{ build, sources }, start]) => {
  let rules = start;
  const aroundRule = (rule) => (rules++ % 3 ? rule : onRequest(rule));
  return { map: build(Object.assign([], { aroundRule })), sources };
});

describe.each([
  ['relations and unions', arbitraryRelations, 200],
  ['odd keys and sources', anySteps, 200],
])('in generated templates with %s', (_, mappings: typeof arbitraryRelations, count) => {
  test('fields returns a part of the whole result, with all that is named', async () => {
    let compared = 0;
    await fc.assert(
      fc.asyncProperty(mappings, picks, async ({ map, sources }, indexes) => {
        const fields = picked(selectableFields(map).fields, indexes);
        const ends = fields.filter((name) => !fields.some((other) => other.startsWith(`${name}.`)));
        // This is the whole mapper, plus the fields on request that are named.
        const [some, named] = [narrowed(map, { fields }), narrowed(map, { include: fields })];
        for (const source of some ? sources : []) {
          const whole = await named.async.safe(source);
          if (!whole.ok) continue;
          const [part, json] = [jsonOf(await some.async(source)), jsonOf(whole.value)];
          expectPart(part, json);
          // With odd keys, a key of a dictionary may look like a name.
          for (const name of mappings === anySteps ? [] : ends)
            expectPart(along(json, name.split('.')), part);
          compared++;
        }
      }),
      runs(count),
    );
    expect(compared).toBeGreaterThan(count / 2);
  });

  test('include adds fields or fails', async () => {
    let added = 0;
    await fc.assert(
      fc.asyncProperty(mappings, picks, async ({ map, sources }, indexes) => {
        const names = selectableFields(map);
        const include = [...picked(names.onRequest, indexes), ...picked(names.fields, indexes)];
        const some = narrowed(map, { include });
        for (const source of some ? sources : []) {
          const [whole, more] = [await map.async.safe(source), await some.async.safe(source)];
          if (!whole.ok) {
            const repeats = whole.error.issues.some(({ reason }) => reason === 'not_unique');
            if (repeats) expect(more.ok).toBe(false);
          } else if (more.ok) {
            const [usual, json] = [jsonOf(whole.value), jsonOf(more.value)];
            expectPart(usual, json);
            if (!isPart(json, usual)) added++;
          }
        }
      }),
      runs(count),
    );
    expect(added).toBeGreaterThan(count / 20);
  });
});
