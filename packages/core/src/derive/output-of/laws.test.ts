import { narrow, outputOf, partial } from '@remold/core';
import { audit, toJsonSchema } from '@remold/core/contract';
import { stringifier } from '@remold/core/json';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arbitraryMapping } from '../../engines/codegen/test/arbitrary-mapping';
import { runs } from '../../mapper/robustness/test/runs';
import { arbitraryEdits } from '../patch-of/test/arbitrary-edits';

const asJson = (model) =>
  JSON.parse(JSON.stringify(model, (_, value) => (typeof value === 'bigint' ? `${value}` : value)));

test('outputOf(m) returns m(x) for m(x), and calls no mapping function', () => {
  let count = 0;
  const property = fc.property(arbitraryMapping, ({ build, sources }) => {
    const log = [];
    const map = build(log);
    const read = outputOf(map);
    for (const result of sources.map(map.safe)) {
      if (!result.ok) continue;
      log.length = 0;
      expect(read(result.value)).toEqual(result.value);
      expect(log.filter(([name]) => name !== 'check' && name !== 'default')).toEqual([]);
      count++;
    }
  });
  fc.assert(property, runs(120));
  expect(count).toBeGreaterThan(120);
});

test('outputOf(m) returns m(x) for its JSON', () => {
  const property = fc.property(arbitraryEdits, ({ map, source }) => {
    const model = map(source);
    expect(outputOf(map)(model)).toStrictEqual(model);
    expect(outputOf(map)(asJson(model))).toStrictEqual(model);
  });
  fc.assert(property, runs(120));
});

test('the other tools work on outputOf(m)', () => {
  const property = fc.property(arbitraryEdits, ({ map, source }) => {
    const read = outputOf(map);
    const model = map(source);
    const sent = asJson(model);
    expect(JSON.parse(stringifier(read)(sent))).toEqual(sent);
    expect(asJson(narrow(read, { fields: 'field0' })(sent))).toEqual({ field0: sent.field0 });
    expect(partial(read)({})).toEqual({});
    expect(audit(read, [sent]).failed).toBe(0);
    expect(Object.keys(toJsonSchema(read, { io: 'input' }).properties)).toContain('field0');
  });
  fc.assert(property, runs(40));
});
