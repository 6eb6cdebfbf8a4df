import { inspect } from 'node:util';
import {
  awaited,
  each,
  email,
  integer,
  mapper,
  optional,
  otherKeys,
  pipe,
  visibleIf,
} from '@remold/core';
import { stringifier } from '@remold/core/json';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arbitraryMapping } from '../../engines/codegen/test/arbitrary-mapping';
import { runs } from '../../mapper/robustness/test/runs';
import { someNode } from '../../plan/questions/search';
import { watched } from './test/watched';

const text = (value) => inspect(value, { depth: null });
const lines = (all) =>
  all
    .splice(0)
    .map(({ action, issue }) => text([action, issue.path, issue.sourcePath, issue.code]));
const hasFallback = (map) =>
  someNode(map['~remold'](), (node) =>
    node.kind === 'object'
      ? node.fields.some((field) => 'makeDefault' in field && field.makeDefault)
      : node.kind === 'fallback' || (node.kind === 'convert' && node.makeFallback),
  );

test('good data has the plain result and calls, and bad data is never passed silently', () => {
  const seen = { same: 0, tolerated: 0 };
  fc.assert(
    fc.property(arbitraryMapping, ({ build, sources }) => {
      const [plainCalls, calls] = [[], []];
      const plain = build(plainCalls);
      const { map, all } = watched(build(calls));
      for (const source of sources) {
        const [expected, result] = [plain.safe(source), map.safe(source)];
        const [expectedCalls, made] = [plainCalls.splice(0), calls.splice(0)];
        const reports = all.splice(0);
        if (!result.ok) {
          expect(expected.ok).toBe(false);
          expect(reports).toEqual([]);
          expect(result.error.issues.filter(({ message }) => message.endsWith(': '))).toEqual([]);
        } else if (!reports.length) {
          expect(text(result)).toBe(text(expected));
          expect(made).toEqual(expect.arrayContaining(expectedCalls));
          seen.same++;
        } else {
          if (expected.ok) expect(hasFallback(plain)).toBe(true);
          expect(reports.filter(({ issue }) => issue.message.endsWith(': '))).toEqual([]);
          seen.tolerated++;
        }
        expect(text(result.ok ? result.value : result.partial)).not.toMatch(/Box|dropped|Thrown/);
      }
    }),
    runs(120),
  );
  expect(Math.min(seen.same, seen.tolerated)).toBeGreaterThan(25);
});

test('async steps and the JSON writer change no result and no report', async () => {
  await fc.assert(
    fc.asyncProperty(arbitraryMapping, async ({ build, sources: given }) => {
      const sources = given.filter((source) => !text(source).includes('Promise'));
      const aroundLeaf = (step) =>
        pipe(
          step,
          awaited(async (value) => value),
        );
      const now = watched(build([]));
      const late = watched(build(Object.assign([], { aroundLeaf })));
      for (const source of sources) {
        const [result, lateResult] = [now.map.safe(source), await late.map.async.safe(source)];
        expect(lateResult.ok).toBe(result.ok);
        if (!result.ok || !lateResult.ok) continue;
        const reports = lines(now.all);
        expect(text(lateResult.value)).toBe(text(result.value));
        expect(lines(late.all)).toEqual(reports);
        expect(stringifier(now.map)(source)).toBe(JSON.stringify(result.value));
        expect(lines(now.all)).toEqual(reports);
      }
    }),
    runs(60),
  );
});

test('a hidden field appears in no result and no report', () => {
  const hidden = visibleIf(() => false, ['secret', optional(integer)]);
  const secret = 'classified';
  fc.assert(
    fc.property(arbitraryMapping, ({ build, sources }) => {
      const row = { value: optional(build([])), hidden, rest: otherKeys(email) };
      const { map, all } = watched(mapper(each(row)));
      const result = map.safe(sources.map((value) => ({ value, secret, other: 'kept' })));
      expect(text([result, all])).not.toContain(secret);
    }),
    runs(40),
  );
});
