import { narrow, partial, reverse } from '@remold/core';
import { stringifier } from '@remold/core/json';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { guardedMapping, mapOthers, source } from './test/guarded-mapping';

const RUNS = { seed: 21, numRuns: 250, endOnFailure: true };

function othersIn(model: unknown): string[] {
  const found: string[] = [];
  mapOthers(model, (text) => (found.push(text), text));
  return found;
}

const isUnder = (paths: ReadonlySet<string>) => (text: string) =>
  [...paths].some((path) => `${text}/`.startsWith(`${path}/`));

const valueOf = (result) => (result.ok ? result.value : result.partial);

test('a guarded key never comes out through otherKeys', () => {
  let atRisk = 0;
  let letThrough = 0;
  fc.assert(
    fc.property(guardedMapping, ({ map, open, named, covered }) => {
      const [guest, admin] = [map.withContext('guest'), map.withContext('admin')];
      const result = guest.safe(source);
      const forGuest = [
        valueOf(result),
        valueOf(narrow(guest, {}).safe(source)),
        result.ok && JSON.parse(stringifier(map)(source, 'guest') ?? 'null'),
      ];
      const forAdmin = [admin, partial(admin)].map((one) => valueOf(one.safe(source)));

      expect(othersIn([forGuest, forAdmin]).filter((text) => named.has(text))).toEqual([]);
      expect(othersIn(forGuest).filter(isUnder(covered))).toEqual([]);
      if (othersIn(valueOf(open.safe(source))).some((text) => named.has(text))) atRisk++;
      if (othersIn(forGuest).length) letThrough++;
    }),
    RUNS,
  );
  expect(atRisk).toBeGreaterThan(40);
  expect(letThrough).toBeGreaterThan(100);
});

test('a guarded or filled key cannot be written through otherKeys', () => {
  let attempts = 0;
  fc.assert(
    fc.property(guardedMapping, ({ map, open, named }) => {
      let toSource;
      try {
        toSource = reverse(map).withContext('admin');
      } catch (error) {
        if (String(error).includes('Cannot reverse')) return;
        throw error;
      }
      const model = valueOf(open.safe(source));
      const forged = mapOthers(model, (text) => (named.has(text) ? 'FORGED' : text));
      if (JSON.stringify(forged)?.includes('FORGED')) attempts++;
      for (const write of [toSource, partial(toSource)])
        expect(JSON.stringify(valueOf(write.safe(forged))) ?? '').not.toContain('FORGED');
    }),
    { ...RUNS, numRuns: 800 },
  );
  expect(attempts).toBeGreaterThan(10);
});
