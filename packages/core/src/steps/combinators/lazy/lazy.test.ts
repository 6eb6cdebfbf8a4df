import { each, either, fallback, integer, lazy, mapper, optional, string } from '@remold/core';
import { expect, test } from 'vitest';
import { failureOf, issuesOf } from '../../../errors/test/issues-of';

const toTree = mapper({ kids: each(lazy(() => toTree)) });

function nested(levels) {
  let tree = { kids: [] };
  while (levels--) tree = { kids: [tree] };
  return tree;
}

test('maps a recursive source, in which one object may appear twice', () => {
  const twice = nested(1);
  expect(toTree({ kids: [twice, twice], extra: 1 })).toStrictEqual({ kids: [twice, twice] });
});

test('an inline template can hold itself, and inherits options', () => {
  const node = { nodeId: string, nextNode: optional(lazy(() => node)) };
  expect(
    mapper(node, { sourceCase: 'snake' })({ node_id: 1, next_node: { node_id: 2 } }),
  ).toStrictEqual({ nodeId: '1', nextNode: { nodeId: '2' } });
});

test('one object may pass through two different lazy steps', () => {
  const leaf = mapper({ a: string });
  const map = mapper(lazy(() => ({ inner: ['.', lazy(() => leaf)] })));
  expect(map({ a: 1 })).toStrictEqual({ inner: { a: '1' } });
});

test.each([1, 3])('a cycle with %i branches is one issue', (branches) => {
  const tree = { kids: [] };
  tree.kids.push(...Array(branches).fill(tree));
  expect(issuesOf(toTree, tree)).toEqual(['circular kids.0.kids.0']);
  expect(toTree.batch([tree, nested(1)]).data).toStrictEqual([nested(1)]);
});

test('accepts 512 levels', () => {
  expect(JSON.stringify(toTree(nested(512)))).toBe(JSON.stringify(nested(512)));
});

test.each([513, 50_000])('refuses %i levels with a short message', (levels) => {
  const { issues, message } = failureOf(toTree, nested(levels));
  expect(issues.map((issue) => issue.code)).toEqual(['too_deep']);
  expect(message.length).toBeLessThan(200);
});

test.each([
  ['fallback', (step) => fallback(step, null)],
  ['either', (step) => either(step, () => null)],
])('%s does not recover from a cycle or from depth', (_, recover) => {
  const map = mapper({ kids: each(recover(lazy(() => map))) });
  const tree = { kids: [] };
  tree.kids.push(tree, tree);
  expect(failureOf(map, tree).issues).toMatchObject([{ code: 'circular' }]);
  expect(failureOf(map, nested(513)).issues).toMatchObject([{ code: 'too_deep' }]);
});

test('accepts 512 levels through an either', () => {
  const map = mapper({
    kids: each(
      either(
        lazy(() => map),
        () => null,
      ),
    ),
  });
  expect(JSON.stringify(map(nested(512)))).toBe(JSON.stringify(nested(512)));
});

test('a full stack is too_deep, and no fallback hides it', () => {
  const endless = () => endless() + 1;
  const map = mapper({ a: lazy(() => fallback(endless, null)) });
  expect(issuesOf(map, { a: 1 })).toEqual(['too_deep a']);
});

test('an alternative with another context does not get the result of the one before', () => {
  const inner = lazy(() => toViewer);
  const toViewer = mapper({ viewer: ['.', (_, viewer) => viewer] });
  const outer = mapper({ inner });
  const map = mapper(
    either(
      { seen: ['.', outer.withContext('admin')], absent: string },
      { seen: ['.', outer.withContext('guest')] },
    ),
  );
  expect(map({ inner: {} })).toStrictEqual({ seen: { inner: { viewer: 'guest' } } });
});

test('a redacted alternative does not get the message of an open one', () => {
  const toPin = mapper({ pin: integer });
  const outer = mapper({ inner: lazy(() => toPin) });
  const map = mapper(
    either(
      { seen: ['.', outer], absent: string },
      mapper({ seen: ['.', outer] }, { redact: true }),
    ),
  );
  expect(failureOf(map, { inner: { pin: 'SECRET' } }).message).toBe(
    'Mapping error at "seen.inner.pin" (from "inner.pin"): cannot convert a string to an integer',
  );
});

test.each([1, 24, 25, 200])('the limit is the same for a template of %i fields', (width) => {
  const fields = (value) =>
    Object.fromEntries(Array.from({ length: width - 1 }, (_, n) => [`f${n}`, value]));
  const map = mapper({ ...fields(integer), kids: each(lazy(() => map)) });
  const row = fields(1);
  const tree = (levels, kids = []) => ({ ...row, kids: levels ? [tree(levels - 1, kids)] : kids });

  expect(JSON.stringify(map(tree(512))) === JSON.stringify(tree(512))).toBe(true);
  expect(issuesOf(map, tree(512, 'x'))).toEqual([`invalid_type ${'kids.0.'.repeat(512)}kids`]);
  expect(issuesOf(map, tree(513))).toEqual([`too_deep ${Array(513).fill('kids.0').join('.')}`]);
});
