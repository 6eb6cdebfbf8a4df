// Each case is large input that must give its whole result. The tests run them under a small heap,
// and the benchmark times them.
import { performance } from 'node:perf_hooks';
import {
  bestFit,
  check,
  each,
  either,
  integer,
  lazy,
  mapper,
  optional,
  partial,
  pipe,
  string,
} from '@remold/core';
import { bodyMapper } from '@remold/core/adapter';
import { audit } from '@remold/core/contract';

const listOf = (length, item) => JSON.parse(`[${Array(length).fill(item)}]`);
const toWide = mapper(Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`f${n}`, string])));

/** A tree of 9 MB as JSON: 500,000 leaves under one root. */
function wideTree(alternativesOf) {
  const toNode = mapper(either(...alternativesOf(each(lazy(() => toNode)))));
  const source = { kids: listOf(500_000, '{"kids":[],"b":1}'), b: 1 };
  return () => toNode(source).kids.length;
}

/** 900 kB as JSON. Each level has two items, so that `unique` has something to compare. */
function deepTree(templateOf) {
  const toNode = mapper(templateOf(lazy(() => toNode)));
  let source = { n: 0, kids: Array.from({ length: 50_000 }, (_, n) => ({ n, kids: [] })) };
  for (let n = 1; n <= 400; n++) source = { n, kids: [source, { n: -1, kids: [] }] };
  return () => toNode(source).n;
}

export const cases = {
  '`batch` of 50,000 items that each lack 30 fields': {
    expected: 50_000,
    prepare() {
      const items = listOf(50_000, '{}');
      return () => toWide.batch(items).errors.length;
    },
  },
  'The same items left out of a response': {
    expected: 50_000,
    prepare() {
      const items = listOf(50_000, '{}');
      const errors = [];
      return () => {
        bodyMapper(toWide)(items, undefined, (error) => errors.push(error));
        return errors.length;
      };
    },
  },
  '`audit` of one sample with 400,000 list items': {
    expected: [{ sourcePath: 'items[*].note', count: 1 }],
    prepare() {
      const toList = mapper({ items: each({ id: integer, owner: { name: 'owner.name' } }) });
      const items = listOf(400_000, '{"id":1,"owner":{"name":"a"},"note":"b"}');
      return () => audit(toList, [{ items }]).unmapped;
    },
  },
  '9 MB through a recursive `either` of templates': {
    expected: 500_000,
    prepare: () =>
      wideTree((kids) => [
        { kids, a: integer },
        { kids, b: integer },
      ]),
  },
  '9 MB through a recursive `either` of `lazy` steps': {
    expected: 500_000,
    prepare: () =>
      wideTree((kids) => [
        lazy(() => ({ a: integer })),
        lazy(() => ({ kids, b: integer })),
        string,
      ]),
  },
  '400 levels over 50,000 records, through a plain template': {
    expected: 400,
    prepare: () => deepTree((self) => ({ n: integer, kids: each(self) })),
  },
  'The same under `unique`': {
    expected: 400,
    prepare: () => deepTree((self) => ({ n: integer, kids: each(self, { unique: true }) })),
  },
  'The same under `bestFit`': {
    expected: 400,
    prepare: () => deepTree((self) => bestFit([{ n: integer }, { n: integer, kids: each(self) }])),
  },
  'The same under a `bestFit` whose branches differ only in what they convert': {
    expected: 400,
    prepare: () =>
      deepTree((self) => bestFit([string, integer].map((n) => ({ n, kids: each(self) })))),
  },
  'A patch of 400 levels over 100,000 numbers, with a `check` on each level': {
    expected: 400,
    prepare() {
      const template = {
        n: integer,
        list: optional(each(integer)),
        next: optional(lazy(() => toNode)),
      };
      const toNode = mapper(
        pipe(
          template,
          check(({ n }) => n >= 0, 'is negative'),
        ),
      );
      let source = { n: 0, list: listOf(100_000, '1') };
      for (let n = 1; n <= 400; n++) source = { n, next: source };
      return () => partial(toNode)(source).n;
    },
  },
};

export function runCase(name) {
  const call = cases[name].prepare();
  const start = performance.now();
  const result = call();
  return { result, milliseconds: performance.now() - start };
}
