// Each case is large input that must give its whole result. The tests run them under a small heap,
// and the benchmark times them.
import { performance } from 'node:perf_hooks';
import { each, either, integer, lazy, mapper, string } from '@remold/core';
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
};

export function runCase(name) {
  const call = cases[name].prepare();
  const start = performance.now();
  const result = call();
  return { result, milliseconds: performance.now() - start };
}
