import { reverse } from '@remold/core';
import { expect, test, vi } from 'vitest';
import { project } from '../test/remold';
import { generated, object, openApi, ref, text, whole } from './test/generated';

vi.setConfig({ testTimeout: 60_000 });

const tagged = (tag, more = {}) => object({ 'kind!': { const: tag }, ...more });
const choice = (...names) => ({ oneOf: names.map(ref) });
const union = (names, more = {}) => ({
  ...choice(...names),
  discriminator: { propertyName: 'kind', ...more },
});
const mapping = (targets) => ({
  mapping: Object.fromEntries(Object.entries(targets).map(([tag, to]) => [tag, ref(to).$ref])),
});

const spec = openApi({
  Van: tagged('van', { 'max_load!': whole }),
  Bus: tagged('bus'),
  Tram: tagged('tram'),
  Boat: tagged('boat'),
  Ferry: tagged('boat', { 'deck_count!': whole }),
  Road: union(['Van', 'Bus']),
  Land: choice('Road', 'Tram'),
  Deep: union(['Boat', 'Land']),
  Mapped: union(['Boat', 'Road'], mapping({ boat: 'Boat', van: 'Van', bus: 'Road' })),
  Owned: { allOf: [ref('Road'), object({ owner: text })] },
  Extended: union(['Boat', 'Owned']),
  Public: union(['Bus', 'Ferry']),
  Shared: union(['Boat', 'Public']),
  First: union(['Van', 'Second']),
  Second: union(['Bus', 'Train']),
  Train: tagged('train', { load: ref('First') }),
  Cat: object({ 'kind!': text, lives: whole }),
  Dog: object({ 'kind!': text, tricks: whole }),
  Pet: union(['Cat', 'Dog'], mapping({ cat: 'Cat' })),
  Cargo: union(['Pet', 'Van']),
  Tool: object({ 'kind!': text }, { discriminator: { propertyName: 'kind' } }),
  Saw: { allOf: [ref('Tool'), object({ teeth: whole })] },
  Stock: union(['Tool', 'Van']),
  One: tagged(1),
  Two: tagged(2),
  Three: tagged(3),
  Low: union(['One', 'Two']),
  Numbered: union(['Low', 'Three']),
  Cart: object({ 'kind!': { anyOf: [{ enum: ['cart'] }, { type: 'null' }] }, wheels: whole }),
  Nullable: union(['Cart', 'Road']),
});
const van = { kind: 'van', max_load: 2 };
const valid = {
  toDeep: [van, { kind: 'bus' }, { kind: 'tram' }, { kind: 'boat' }],
  toMapped: [van, { kind: 'bus' }, { kind: 'boat' }],
  toExtended: [{ ...van, owner: 'Ada' }],
  toShared: [{ kind: 'bus' }, { kind: 'boat' }, { kind: 'boat', deck_count: 3 }],
  toFirst: [van, { kind: 'bus' }, { kind: 'train', load: van }],
  toCargo: [van, { kind: 'cat', lives: 9 }, { kind: 'Dog', tricks: 1 }],
  toStock: [van, { kind: 'Tool' }, { kind: 'Saw', teeth: 40 }],
  toNumbered: [{ kind: 1 }, { kind: 2 }, { kind: 3 }],
  toNullable: [van, { kind: 'cart', wheels: 2 }, { kind: null, wheels: 2 }],
};

test.each([[[]], [['--open-enums']]])('tags come from any depth, with %j', async (options) => {
  const { mappers, warnings } = await generated(spec, {}, options);
  for (const [name, sources] of Object.entries(valid)) {
    for (const source of sources) {
      expect(reverse(mappers[name])(mappers[name](source)), name).toEqual(source);
    }
  }
  expect(mappers.toDeep(van)).toEqual({ kind: 'van', maxLoad: 2 });
  expect(mappers.toDeep.safe({ kind: 'van' }).ok).toBe(false);
  expect(mappers.toShared.safe({ kind: 'jet', wings: 2 }).ok).toBe(false);
  expect(mappers.toNumbered.safe({ kind: 4 }).value).toEqual(
    options.length ? { kind: 4 } : undefined,
  );
  expect(warnings.trim().split('\n')).toEqual([expect.stringMatching(/Shared: .* tell all/)]);
});

test('a model is written back by the branch that declares its keys, not by "any object"', async () => {
  const any = { type: 'object' };
  const list = (items) => ({ type: 'array', items });
  const { mappers } = await generated(
    openApi({
      Visit: object({ 'seen_at!': { type: 'string', format: 'date-time' } }),
      Event: { anyOf: [any, ref('Visit'), text] },
      Events: { oneOf: [list(any), list(ref('Visit'))] },
    }),
  );
  for (const source of [{ seen_at: '2026-01-02T00:00:00.000Z' }, { other_key: 1 }, {}]) {
    expect(reverse(mappers.toEvent)(mappers.toEvent(source))).toEqual(source);
    expect(reverse(mappers.toEvents)(mappers.toEvents([source]))).toEqual([source]);
  }
});

test('check pairs each tag of a nested union with its own branch', async () => {
  const { code } = await generated(spec);
  const { remold } = project({ 'spec.json': spec, 'api.ts': code });
  const result = remold(['check', 'api.ts#toDeep', '--spec', 'spec.json', '--schema', 'Deep']);
  expect(result).toMatchObject({ status: 0 });
});
