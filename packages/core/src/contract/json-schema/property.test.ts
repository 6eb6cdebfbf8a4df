import { partial } from '@remold/core';
import { toJsonSchema } from '@remold/core/contract';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arbitraryMapping } from '../../engines/codegen/test/arbitrary-mapping';
import { exactMapping } from './test/exact-mapping';
import { TARGETS, validatorOf } from './test/validator';

const DIALECTS = TARGETS.map((target) => ({ target, components: target === 'openapi-3.1' }));

test.each(DIALECTS)(
  '$target: Ajv accepts every result, and no value of another shape',
  ({ target, components }) => {
    const seen = { results: 0, retyped: 0, removed: 0, added: 0 };
    const property = fc.property(arbitraryMapping, ({ build, sources }) => {
      const log = [];
      const map = build(log);
      const accepts = validatorOf(map, { target, components });
      const { properties, required = [] } = toJsonSchema(map);
      // Compiling checks the input's schema against the meta-schema, and resolves its references.
      validatorOf(map, { io: 'input', target, components });
      expect(log).toEqual([]);

      for (const { value } of sources.map(map.safe).filter(({ ok }) => ok)) {
        const refuses = (kind, wrong) => {
          seen[kind]++;
          expect(accepts(wrong)).toBe(false);
        };
        seen.results++;
        expect(accepts(value), JSON.stringify([value, toJsonSchema(map)])).toBe(true);
        expect([[value], 'text', null].filter(accepts)).toEqual([]);
        if (value.constructor === Object) refuses('added', { ...value, leaked: 1 });
        for (const key of required) refuses('removed', { ...value, [key]: undefined });
        for (const key of Object.keys(properties).filter((name) => properties[name].type)) {
          refuses('retyped', { ...value, [key]: properties[key].type.includes('array') ? {} : [] });
        }
      }
    });
    fc.assert(property, { seed: 6 + TARGETS.indexOf(target), numRuns: 120, endOnFailure: true });
    for (const count of Object.values(seen)) expect(count).toBeGreaterThan(15);
  },
  60_000,
);

test.each([
  ['a mapper', (map) => map],
  ['partial', partial],
])(
  'the input schema of %s allows just the sources that it maps',
  (_, derive) => {
    const seen = { mapped: 0, refused: 0 };
    const property = fc.property(exactMapping, ({ map: whole, sources }) => {
      const map = derive(whole);
      for (const { target, components } of DIALECTS) {
        const schema = JSON.stringify(toJsonSchema(map, { io: 'input' }));
        // OpenAPI 3.0 has no tuples, so there it allows more.
        if (target === 'openapi-3.0' && schema.includes('prefixItems')) continue;
        const accepts = validatorOf(map, { io: 'input', target, components });
        for (const source of sources) {
          const { ok } = map.safe(source);
          seen[ok ? 'mapped' : 'refused']++;
          expect(accepts(source), `${target}: ${JSON.stringify(source)} against ${schema}`).toBe(
            ok,
          );
        }
      }
    });
    fc.assert(property, { seed: 1, numRuns: 120, endOnFailure: true });
    for (const count of Object.values(seen)) expect(count).toBeGreaterThan(500);
  },
  60_000,
);
