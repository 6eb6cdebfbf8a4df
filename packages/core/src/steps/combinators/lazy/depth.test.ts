import {
  asIs,
  bestFit,
  check,
  each,
  either,
  fallback,
  integer,
  lazy,
  mapper,
  optional,
  partial,
  pipe,
  reverse,
  string,
  when,
} from '@remold/core';
import { describe, expect, test } from 'vitest';

function recursive(templateOf) {
  const map = mapper(templateOf(lazy(() => map)));
  return map;
}

function nested(depth, innermost, wrap) {
  let value = innermost;
  for (let level = 0; level < depth; level++) value = wrap(value, level);
  return value;
}

/** Two items on each level, so that there is always something to compare. */
const tree = (depth, leaf) =>
  nested(depth, leaf, (inner) => ({ n: 1, kids: [inner, { n: 2, kids: [] }] }));

const chain = (depth, last) => nested(depth, last, (next) => ({ n: 1, next }));

/** How often the innermost `n` is read, and turned into text, under 10 and under 100 levels. */
function readsByDepth(map, sourceOf, innermost = {}) {
  return [10, 100].map((depth) => {
    let reads = 0;
    const leaf = {
      ...innermost,
      get n() {
        return (reads++, 3);
      },
      stamp: { toJSON: () => (reads++, 'stamp') },
    };
    map(sourceOf(depth, leaf));
    return reads;
  });
}

describe('the work for a value does not grow with its depth', () => {
  const sameAtAnyDepth = ([shallow, deep]) => {
    expect(shallow).toBeGreaterThan(0);
    expect(deep).toBe(shallow);
  };

  test.each([
    ['unique', (kids, self) => ({ stamp: 'stamp?', kids: each(self, { unique: true }) })],
    ['bestFit', (kids) => bestFit([{ n: integer }, { n: integer, kids }])],
    ['bestFit that merges', (kids) => bestFit([{ n: integer }, { kids }], { merge: true })],
    [
      'bestFit whose branches read the same',
      (kids) =>
        bestFit([
          { n: string, kids },
          { n: integer, kids },
        ]),
    ],
    [
      'bestFit with a branch that copies',
      (kids) =>
        bestFit([
          { n: string, kids },
          { n: integer, kids: asIs },
        ]),
    ],
    [
      'bestFit beside the recursion',
      (kids) => ({ own: ['.', bestFit([{ n: string }, { n: integer }])], kids }),
    ],
    ['either', (kids) => either({ kids, other: integer }, { kids, n: integer })],
  ])('%s', (_, templateOf) => {
    const map = recursive((self) => templateOf(each(self), self));
    sameAtAnyDepth(readsByDepth(map, tree, { kids: [] }));
  });

  test('reverse of when', () => {
    const map = recursive((self) => when('next', undefined, { n: integer }, { next: self }));
    const reads = [10, 100].map((depth) => {
      let count = 0;
      const last = Object.defineProperty({}, 'n', { enumerable: true, get: () => (count++, 3) });
      reverse(map)(nested(depth, last, (next) => ({ next })));
      return count;
    });
    sameAtAnyDepth(reads);
  });

  test.each([
    ['optional', optional],
    ['fallback', (step) => fallback(step, null)],
  ])('a check under partial, through %s', (_, around) => {
    const holds = check(() => true, 'never');
    const map = recursive((self) => pipe({ n: integer, next: around(self) }, holds));
    sameAtAnyDepth(readsByDepth(partial(map), chain));
  });
});

describe('deep in a recursion', () => {
  test('unique finds equal subtrees, and tells apart those that differ at the bottom', () => {
    const map = recursive((self) => ({ n: integer, kids: each(self, { unique: true }) }));
    const twins = (n) => ({ n: 0, kids: [3, n].map((last) => tree(20, { n: last, kids: [] })) });
    expect(map.safe(tree(5, twins(4))).ok).toBe(true);
    expect(map.safe(tree(5, twins('3'))).error.issues).toMatchObject([
      { reason: 'not_unique', path: [...Array(5).fill(['kids', 0]).flat(), 'kids'] },
    ]);
  });

  test('unique remembers nothing between calls', () => {
    const map = recursive((self) => ({
      tags: each(asIs, { unique: true }),
      next: optional(self),
    }));
    const tags = [{ id: 1 }, { id: 2 }];
    const source = { tags: [], next: { tags } };
    expect(map(source)).toEqual(source);
    tags[1].id = 1;
    expect(() => map(source)).toThrow('must be unique');
  });

  test('bestFit picks the branch that converts the fewest on each level', () => {
    const map = recursive((self) =>
      bestFit([
        { n: string, next: optional(self) },
        { n: integer, next: optional(self) },
      ]),
    );
    const source = nested(30, { n: 0 }, (next, level) => ({ n: level % 3 ? 1 : '1', next }));
    expect(map(source)).toEqual(source);
  });

  test('bestFit counts a value that a path picks out of the level below as not converted', () => {
    const map = recursive((self) =>
      bestFit([string, integer].map((id) => ({ nextId: ['next.id?', id], next: optional(self) }))),
    );
    const source = nested(3, { id: 0 }, (next, level) => ({ id: level + 1, next }));
    expect(map(source)).toEqual({ nextId: 2, next: { nextId: 1, next: { nextId: 0, next: {} } } });
  });

  test('bestFit counts what the levels below convert', () => {
    const texts = recursive((self) => ({ n: string, next: optional(self) }));
    const map = recursive((self) =>
      bestFit([
        { n: integer, next: optional(lazy(() => texts)) },
        { n: integer, next: optional(self) },
      ]),
    );
    expect(map(chain(30, { n: 1 }))).toEqual(chain(30, { n: 1 }));
  });

  test.each([optional, (step) => fallback(step, null)])('a patch is checked: %#', (around) => {
    const isSmall = check(({ n }) => n < 10, 'is too large');
    const patch = partial(recursive((self) => pipe({ n: integer, next: around(self) }, isSmall)));
    expect(patch(chain(30, { n: 9 }))).toEqual(chain(30, { n: 9 }));
    expect(patch.safe(chain(30, { n: 10 })).error.issues).toMatchObject([
      { reason: 'check', path: Array(30).fill('next') },
    ]);
  });

  test.each([
    ['a template', (node) => node],
    ['either', (node) => either(string, node, { ...node, more: integer })],
    ['bestFit', (node) => bestFit([{ n: ['id', integer] }, node])],
  ])('the issues under %s have their whole paths', (_, around) => {
    const map = recursive((self) => around({ n: ['id', integer], kids: ['list', each(self)] }));
    const source = nested(90, { id: 'x', list: [] }, (inner) => ({ id: 1, list: [inner] }));
    const pathOf = (list, last) => [...Array(90).fill([list, 0]).flat(), last];
    expect(map.safe(source).error.issues).toMatchObject([
      { code: 'invalid_value', path: pathOf('kids', 'n'), sourcePath: pathOf('list', 'id') },
    ]);
  });
});
