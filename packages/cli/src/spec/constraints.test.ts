import { expect, test } from 'vitest';
import { generated, object, openApi, ref, text, whole } from '../generate/test/generated';

const kinds = {
  ...whole,
  oneOf: [
    { title: 'LABEL', const: 1 },
    { title: 'TIMER', const: 2 },
  ],
};

test('what stands beside $ref, allOf or oneOf narrows', async () => {
  const { mappers, warnings } = await generated(
    openApi({
      Kind: kinds,
      Nested: { oneOf: [ref('Kind'), { const: 3 }] },
      Amount: { type: 'number' },
      Id: { oneOf: [whole, text] },
      Mixed: { enum: [1, 'a'] },
      Label: object({ 'kind!': { enum: [1], allOf: [ref('Kind')] }, value: text }),
      Timer: object({
        'kind!': { ...ref('Kind'), const: 2 },
        value: { ...text, format: 'date-time' },
      }),
      Widget: { oneOf: [ref('Label'), ref('Timer')] },
      OnlyTimer: { allOf: [ref('Widget'), object({ kind: { const: 2 } })] },
      Three: { ...ref('Nested'), const: 3 },
      Count: { ...ref('Amount'), ...whole },
      NumericId: { ...ref('Id'), ...whole },
      Letter: { allOf: [ref('Mixed'), text] },
    }),
  );
  const takes = (name, ...values) => values.map((value) => mappers[name].safe(value).ok);

  expect(warnings).toBe('');
  expect(takes('toLabel', { kind: 1 }, { kind: 2 })).toEqual([true, false]);
  expect(takes('toOnlyTimer', { kind: 1 }, { kind: 2 })).toEqual([false, true]);
  expect(takes('toThree', 1, 3)).toEqual([false, true]);
  expect(takes('toCount', 1, 1.5)).toEqual([true, false]);
  expect(takes('toNumericId', 1, 'a')).toEqual([true, false]);
  expect(takes('toLetter', 1, 'a')).toEqual([false, true]);
  expect(takes('toWidget', { kind: 2, value: 'soon' })).toEqual([false]);
  expect(mappers.toWidget({ kind: 2, value: '2026-01-02T00:00:00Z' })).toEqual({
    kind: 2,
    value: new Date('2026-01-02T00:00:00Z'),
  });
});

test('warns of constraints that leave no value, and of "items" as a list without a type', async () => {
  const { warnings } = await generated(
    openApi({
      Kind: kinds,
      Members: { ...ref('Kind'), const: 3 },
      Formats: { allOf: [{ ...text, format: 'uuid' }, { format: 'email' }] },
      Bounds: { allOf: [{ ...whole, minimum: 5 }, { exclusiveMaximum: 5 }] },
      Short: { enum: ['a', 'long'], maxLength: 2 },
      Items: { items: [text, whole] },
    }),
  );
  expect(warnings).toContain('its parts share no value of "enum" or "const"');
  expect(warnings).toMatch(/Formats: its parts disagree on "format"/);
  expect(warnings).toMatch(/Bounds: its lower limit is above its upper limit/);
  expect(warnings).toMatch(/Short: its limits exclude the member "long"/);
  expect(warnings).toMatch(/Items: "items" is a list and there is no "type"/);
});

test('writeOnly holds behind $ref, allOf, a union, a list and a condition', async () => {
  const { mappers } = await generated(
    openApi({
      Secret: { ...text, writeOnly: true },
      Either: { oneOf: [ref('Secret'), whole] },
      Base: object({ name: text, inherited: text }),
      Account: {
        allOf: [ref('Base'), object({ inherited: { writeOnly: true } })],
        properties: {
          referred: ref('Secret'),
          wrapped: { allOf: [ref('Secret')] },
          orNull: { anyOf: [ref('Secret'), { type: 'null' }] },
          either: ref('Either'),
          list: { type: 'array', items: ref('Secret') },
        },
        if: { required: ['name'] },
        then: object({ conditional: ref('Secret') }),
      },
    }),
  );
  const keys = ['inherited', 'referred', 'wrapped', 'orNull', 'either', 'conditional'];
  const secrets = Object.fromEntries(keys.map((key) => [key, 'secret']));
  expect(mappers.toAccount({ name: 'Ada', list: ['secret'], ...secrets })).toEqual({ name: 'Ada' });
});

test('int-or-string keeps its type', async () => {
  const { mappers } = await generated(
    openApi({
      Old: { ...text, format: 'int-or-string' },
      Bare: { 'x-kubernetes-int-or-string': true },
      Listed: { 'x-kubernetes-int-or-string': true, anyOf: [whole, text] },
    }),
  );
  for (const toPort of [mappers.toOld, mappers.toBare, mappers.toListed]) {
    expect([8080, '8080', 'http'].map((port) => toPort(port))).toEqual([8080, '8080', 'http']);
    expect(toPort.safe({}).ok).toBe(false);
  }
});

test('a discriminator that is optional or has a default may be missing', async () => {
  const union = (...names) => ({ oneOf: names.map(ref), discriminator: { propertyName: 'type' } });
  const { mappers } = await generated(
    openApi({
      Cat: object({ type: { enum: ['cat'], default: 'cat' }, lives: whole }),
      Dog: object({ 'type!': { enum: ['dog'] } }),
      Fish: object({ type: { enum: ['fish'] }, fins: whole }),
      Bird: object({ 'type!': { enum: ['bird'] } }),
      Pet: union('Cat', 'Dog'),
      Quiet: union('Cat', 'Fish'),
      Loud: union('Dog', 'Bird'),
    }),
  );
  expect(mappers.toPet({ lives: 9 })).toMatchObject({ lives: 9 });
  expect(mappers.toPet.safe({ type: 'cow' }).ok).toBe(false);
  expect(mappers.toQuiet({ fins: 2 })).toEqual({ fins: 2 });
  expect(mappers.toLoud.safe({}).ok).toBe(false);
});
