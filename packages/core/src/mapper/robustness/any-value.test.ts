import { inspect } from 'node:util';
import * as core from '@remold/core';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { arbitraryMapping } from '../../engines/codegen/test/arbitrary-mapping';
import { runs } from './test/runs';

const refuse = () => {
  throw new Error('refused');
};

function revoked(target) {
  const { proxy, revoke } = Proxy.revocable(target, {});
  revoke();
  return proxy;
}

const key = fc.constantFrom(
  ...'abcde',
  '__proto__',
  'constructor',
  'prototype',
  'then',
  'toJSON',
  'toString',
  'length',
  'type',
  '0',
);

/** Each is a function that makes the value, since even printing one of these can throw. */
const { anyValue } = fc.letrec((tie) => {
  const entries = fc.array(fc.tuple(key, tie('anyValue')), { maxLength: 4 });
  const objectOf = (list) => Object.fromEntries(list.map(([name, make]) => [name, make()]));
  return {
    anyValue: fc.oneof(
      { maxDepth: 3 },
      fc
        .anything({
          maxDepth: 0,
          withBigInt: true,
          withDate: true,
          withBoxedValues: true,
          withUnicodeString: true,
        })
        .map((value) => () => value),
      fc.constantFrom(
        () => Symbol('odd'),
        () => refuse,
        () => revoked({}),
        () => revoked([]),
        () => new Proxy({}, new Proxy({}, { get: () => refuse })),
        () => new Proxy([1], { get: refuse }),
        () => Object.create(Date.prototype),
        () => Object.create(Set.prototype),
        () => new Map([[1, 2]]),
        () => new Uint8Array(2),
        () => Object.assign([], { 5: 1 }),
      ),
      entries.map((list) => () => objectOf(list)),
      entries.map((list) => () => Object.setPrototypeOf(objectOf(list), null)),
      entries.map((list) => () => Object.create(objectOf(list))),
      entries.map((list) => () => new Proxy(objectOf(list), {})),
      entries.map((list) => () => list.map(([, make]) => make())),
      fc.tuple(entries, key, tie('anyValue')).map(
        ([list, name, thrown]) =>
          () =>
            Object.defineProperty(objectOf(list), name, {
              enumerable: true,
              get() {
                throw thrown();
              },
            }),
      ),
    ),
  };
});

const snapshot = (value) => inspect(value, { depth: null, showProxy: true, showHidden: true });
const prototypes = () =>
  [Object, Array, Function, String].map((type) => Reflect.ownKeys(type.prototype));
const before = prototypes();

afterAll(() => expect(prototypes()).toEqual(before));

/** Puts an odd value at one place of a source that fits, so that it gets past the first check. */
function spoil(source, odd, turns) {
  const keys = source?.constructor === Object || Array.isArray(source) ? Object.keys(source) : [];
  if (!keys.length || !turns.length) return odd;
  const at = keys[turns[0] % keys.length];
  const value = spoil(source[at], odd, turns.slice(1));
  return Array.isArray(source) ? source.with(Number(at), value) : { ...source, [at]: value };
}

function expectOutcome(result) {
  if (result.ok) return;
  expect(result.error.issues.length).toBeGreaterThan(0);
  expect(result.error.message.length).toBeLessThan(10_000);
}

test('safe never throws, and changes nothing in the source', () => {
  const turns = fc.array(fc.nat(), { maxLength: 4 });
  const property = fc.property(
    arbitraryMapping,
    anyValue,
    turns,
    ({ build, sources }, make, path) => {
      const map = build([]);
      for (const source of sources.map((fitting) => spoil(fitting, make(), path))) {
        const was = snapshot(source);
        expectOutcome(map.safe(source));
        expectOutcome(core.partial(map).safe(source));
        expect(snapshot(source)).toBe(was);
      }
    },
  );
  fc.assert(property, runs(400));
});

test('each converter returns a value or an issue', () => {
  const converters = 'string number integer bigint boolean date dateOnly uuid email url json'.split(
    ' ',
  );
  const mappers = [
    ...converters.map((name) => core[name]),
    core.oneOf(['a']),
    core.lookup({ a: 1 }),
  ].map((step) => core.mapper(step));
  const property = fc.property(anyValue, (make) => {
    for (const map of mappers) expectOutcome(map.safe(make()));
  });
  fc.assert(property, runs(500));
});

test('a bad template throws only the definition error', () => {
  const path = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.string({ unit: fc.constantFrom(...'ab.[]?*"\\-01 ', '[*]', '["', '"]') }),
  );
  const rule = fc.oneof(
    path,
    fc.anything({
      values: [
        path,
        fc.constantFrom(core.string, core.optional(undefined), core.computed(1), null, 1),
      ],
      maxDepth: 3,
    }),
  );
  const property = fc.property(rule, anyValue, (given, make) => {
    for (const define of [
      () => core.mapper({ given }),
      () => core.mapper(core.parseTemplate({ given })),
    ]) {
      let map;
      try {
        map = define();
      } catch (error) {
        expect(`${error.name}: ${error.message}`).toMatch(/^TypeError: Invalid template at "given/);
        continue;
      }
      expectOutcome(map.safe(make()));
    }
  });
  fc.assert(property, runs(1500));
});
