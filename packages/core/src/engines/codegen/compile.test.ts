import { inspect } from 'node:util';
import { configure, each, lazy, mapper, partial, string } from '@remold/core';
import { bodyMapper } from '@remold/core/adapter';
import { applyMap, mapperx, mx, skeletonMap } from '@remold/core/compat';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { runs } from '../../mapper/robustness/test/runs';
import { arbitraryMapping } from './test/arbitrary-mapping';

afterEach(() => {
  configure({ compile: true });
  vi.unstubAllGlobals();
});

/** Counts the scripts that are made from here on, or refuses them as a strict runtime does. */
function watchEval({ refuse = false } = {}) {
  const made = vi.fn();
  const construct = (target, args) => {
    made();
    if (refuse) throw new EvalError('Code generation from strings disallowed for this context');
    return Reflect.construct(target, args);
  };
  vi.stubGlobal('Function', new Proxy(Function, { construct }));
  return made;
}

test('both engines return the same values, key order, issues and calls', () => {
  const outcomes = { ok: 0, failed: 0 };
  const property = fc.property(arbitraryMapping, fc.nat(3), ({ build, sources }, turn) => {
    const [compiled, closures] = ['compiled', 'closures'].map((engine) => {
      configure({ compile: engine === 'compiled' });
      const log = [];
      const map = turn ? build(log) : partial(build(log));
      expect(map.engine).toBe(engine);
      const results = sources.map((source) => {
        const result = map.safe(source);
        outcomes[result.ok ? 'ok' : 'failed']++;
        if (result.ok) return [result, map(source)];
        return [
          result.partial,
          result.error.issues.map((issue) => ({ ...issue, cause: String(issue.cause) })),
        ];
      });
      // As text, since equality would overlook the order of keys.
      return inspect({ results, log }, { depth: null, maxArrayLength: null });
    });
    expect(compiled).toBe(closures);
  });
  fc.assert(property, runs(1500));
  expect(Math.min(outcomes.ok, outcomes.failed)).toBeGreaterThan(
    (outcomes.ok + outcomes.failed) / 4,
  );
});

test('a mapper compiles once it is used often, and once for all its contexts and adapters', () => {
  const made = watchEval();
  const toUser = mapper({ tags: each(string), team: ['team', mapper({ name: string })] });
  const source = { tags: [], team: { name: 'a' } };
  const use = () => [
    toUser(source),
    toUser.withContext(1).safe(source).value,
    bodyMapper(toUser.withContext(2))(source),
  ];
  expect(use()).toEqual([source, source, source]);
  expect(made).not.toHaveBeenCalled();
  for (let turn = 0; turn < 100; turn++) expect(use()).toEqual([source, source, source]);
  expect(made).toHaveBeenCalledOnce();
});

test('a mapper compiles in the middle of one long list, or when its engine is asked for', () => {
  const made = watchEval();
  const rows = Array.from({ length: 300 }, (_, id) => ({ id: String(id) }));
  expect(mapper({ id: string }).many(rows)).toEqual(rows);
  expect(made).toHaveBeenCalledOnce();
  expect(mapper({ id: string }).engine).toBe('compiled');
  expect(made).toHaveBeenCalledTimes(2);
});

test('compile: false prevents any attempt', () => {
  const made = watchEval();
  configure({ compile: false });
  const toUser = mapper({ id: string });
  expect([toUser({ id: 1 }), toUser.engine]).toEqual([{ id: '1' }, 'closures']);
  expect(made).not.toHaveBeenCalled();
});

test('a mapper falls back where code cannot be generated, and so does a late step', () => {
  const toTree = mapper({ child: ['child?', lazy(() => ({ id: string }))] });
  expect(toTree.engine).toBe('compiled');
  watchEval({ refuse: true });
  const toUser = mapper({ id: string });
  expect([toUser({ id: 1 }), toUser.engine]).toEqual([{ id: '1' }, 'closures']);
  expect(toTree({ child: { id: 1 } })).toEqual({ child: { id: '1' } });
});

test('the one-shot calls generate no code', () => {
  const made = watchEval();
  skeletonMap({ a: 1 }, { b: 'a' });
  mapperx({ a: [1] }, { b: { from: 'a', validate: mx.array(mx.string) } });
  applyMap({ b: ['a', mapper({ c: string })] }, { a: { c: 1 } });
  expect(made).not.toHaveBeenCalled();
});

test('a template of a thousand fields maps', () => {
  const keys = Array.from({ length: 1000 }, (_, index) => `k${index}`);
  const source = Object.fromEntries(keys.map((key) => [key, key]));
  expect(mapper(Object.fromEntries(keys.map((key) => [key, string])))(source)).toEqual(source);
});

test('a mapper that calls itself keeps the issues of each call apart', () => {
  const toNode = mapper({
    inner: ['next?', (next) => toNode.safe(next).ok && toNode(next)],
    id: string,
  });
  expect(toNode({ id: 1, next: { id: 2, next: {} } })).toEqual({
    id: '1',
    inner: { id: '2', inner: false },
  });
});

test('a promise is refused at the root where every rule reads the whole source', () => {
  const map = mapper({ all: '.' });
  expect(map.engine).toBe('compiled');
  expect(() => map(Promise.resolve(1))).toThrow('Mapping error: got a promise');
});
