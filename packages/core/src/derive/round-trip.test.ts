import * as core from '@remold/core';
import { readsFiles } from '@remold/core/adapter';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../mapper/robustness/test/runs';

const {
  date,
  each,
  json,
  mapper,
  nullable,
  optional,
  partial,
  pipe,
  record,
  reverse,
  variant,
  withDefault,
} = core;

const moment = fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true });

/** Each case is a step that can be reversed, and values that it accepts. */
const leaves = fc.constantFrom(
  [core.string, fc.oneof(fc.string(), fc.integer())],
  [core.integer, fc.oneof(fc.integer(), fc.integer().map(String))],
  [core.boolean, fc.constantFrom(true, 'no', 1)],
  [core.oneOf(['open', 'in_progress']), fc.constantFrom('OPEN', 'inProgress')],
  [core.lookup({ 1: 'one', B: false }), fc.constantFrom(1, 'B')],
  [core.lookup({ A: 'on' }, { fallback: 'other' }), fc.constantFrom('A', 'Z')],
  [date, moment.map((at) => at.toUTCString())],
  [date.with({ epoch: 'seconds' }), moment.map((at) => at.toISOString())],
  [date.with({ epoch: 'milliseconds' }), moment.map(Number)],
  [core.split(',', nullable(core.integer)), fc.constantFrom('', '1', '1,,2', ['3,4', '5'])],
  [core.split('|', date), fc.array(moment).map((list) => list.map((at) => at.toISOString()))],
  [core.file(), fc.constantFrom(new File(['ab'], 'a.txt', { type: 'text/plain' }))],
  [date.with({ writeAs: 'date', min: new Date(0) }), moment],
  [date.with({ writeAs: 'local', zone: 'Asia/Tokyo' }), moment],
  [core.oneOf.strict(['open', 1]), fc.constantFrom('open', 1)],
  [core.dateOnly, fc.constantFrom('2026/01/02', '25/12/2026')],
  [
    core.codec(
      pipe(core.integer, (n) => [n]),
      ([n]) => n,
    ),
    fc.integer(),
  ],
);

/** Defaults that only a missing or invalid value produces, so a patch cannot set them. */
const unsendable = fc.constantFrom(
  [core.fallback(date, 'never'), fc.constantFrom('2026-01-02', 'junk')],
  [withDefault(core.lookup({ A: 'on' }), () => 'unset'), fc.constantFrom('A', null)],
);

function ruleOf([step, values], index, form) {
  const key = `key_${index}`;
  return [
    [pipe(step), values.map((value) => ({ [key]: value }))],
    [[`shared.${key}`, step], values.map((value) => ({ shared: { [key]: value } }))],
    [[`${key}?.inner`, step], fc.option(values).map((value) => ({ [key]: { inner: value } }))],
    [
      [`${key}[*].inner`, each(step)],
      fc
        .array(values, { maxLength: 2 })
        .map((list) => ({ [key]: list.map((inner) => ({ inner })) })),
    ],
    [{ nested: [key, step] }, values.map((value) => ({ [key]: value }))],
    [core.visibleIf(() => true, [key, step]), values.map((value) => ({ [key]: value }))],
    [optional.strict(step), values.map((value) => ({ [key]: value ?? undefined }))],
  ][form];
}

const templates = (hasUnsendable) =>
  fc.letrec((tie) => ({
    step: fc.oneof(
      { maxDepth: 3 },
      hasUnsendable ? fc.oneof(leaves, leaves, unsendable) : leaves,
      tie('template'),
      tie('combined'),
    ),
    combined: tie('step').chain(([step, values]) =>
      fc.constantFrom(
        [each(step), fc.array(values, { maxLength: 2 })],
        [record(step), fc.dictionary(fc.string(), values, { maxKeys: 2 })],
        [optional(step), fc.option(values, { nil: undefined })],
        [nullable(step), fc.option(values)],
        [withDefault(step, null), fc.option(values, { nil: undefined })],
        ...(hasUnsendable
          ? [[withDefault(step, () => null), fc.option(values, { nil: undefined })]]
          : []),
        [core.lazy(() => step), values],
        [
          pipe(
            step,
            core.check(() => true, 'never'),
          ),
          values,
        ],
        // JSON text cannot hold a file.
        readsFiles(step)
          ? [step, values]
          : [
              pipe(json, { held: ['value', step] }),
              values.map((value) => JSON.stringify({ value })),
            ],
        [
          variant('type', { a: { kind: 'type', held: ['value', step] } }),
          values.map((value) => ({ type: 'a', value })),
        ],
      ),
    ),
    template: fc
      // The last form refuses `null`, so a patch cannot ask for a default of `null` inside it.
      .array(fc.tuple(tie('step'), fc.nat(hasUnsendable ? 6 : 5)), { minLength: 1, maxLength: 4 })
      .map((fields) => {
        const rules = fields.map(([step, form], index) => ruleOf(step, index, form));
        const sources = fc.tuple(...rules.map(([, part]) => part)).map((parts) => ({
          ...Object.assign({}, ...parts),
          shared: Object.assign({}, ...parts.map((part) => part.shared)),
        }));
        return [
          mapper(Object.fromEntries(rules.map(([rule], index) => [`key_${index}`, rule]))),
          sources,
        ];
      }),
  })).template;

const mappings = ({ hasUnsendable }) =>
  templates(hasUnsendable).chain(([map, sources]) => sources.map((source) => [map, map(source)]));
const settings = runs(300);

function expectOnly(changes, key, value) {
  expect(Object.keys(changes).filter((other) => other !== key)).toEqual([]);
  if (typeof value !== 'object' || value === null || value instanceof Date)
    expect(changes).toStrictEqual({ [key]: value });
}

test('mapping, reversing and mapping again returns the same model', () => {
  const property = fc.property(mappings({ hasUnsendable: true }), ([map, model]) => {
    expect(map(reverse(map)(model))).toStrictEqual(model);
  });
  fc.assert(property, settings);
});

test('a PATCH of one field reaches that field and no other', () => {
  const property = fc.property(mappings({ hasUnsendable: false }), ([map, model]) => {
    for (const [key, value] of Object.entries(model))
      expectOnly(partial(map)(partial(reverse(map))({ [key]: value })), key, value);
  });
  fc.assert(property, settings);
});

test('a PATCH that asks for a default arrives or is refused', () => {
  const property = fc.property(mappings({ hasUnsendable: true }), ([map, model]) => {
    for (const [key, value] of Object.entries(model)) {
      const body = partial(reverse(map)).safe({ [key]: value });
      const changes = body.ok ? partial(map).safe(body.value) : body;
      if (changes.ok) expectOnly(changes.value, key, value);
      else expect(JSON.stringify(value)).toMatch(/never|unset|null/);
    }
  });
  fc.assert(property, settings);
});
