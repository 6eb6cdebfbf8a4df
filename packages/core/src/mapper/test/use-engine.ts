import { configure } from '@remold/core';
import { afterEach, expect, vi } from 'vitest';
import type { Node } from '../../plan/nodes';
import type { Engine } from '../engine';
import { madeEngines } from './made-engines';

// The whole suite runs once for each engine. A mapper that silently fell back would pass on
// closures twice, so each test ends by checking the engine of every mapper that it made.

vi.mock('../engine', async (importOriginal) => {
  const original = await importOriginal<typeof import('../engine')>();
  const { withKeysExcluded } = await import('../../plan/questions/other-keys');
  const { findAsyncNode } = await import('../../plan/questions/find-async-node');
  const { madeEngines } = await import('./made-engines');
  const { linkAsIfAsync } = await import('./async-engine');

  const isAboutEngines = (): boolean => !!expect.getState().testPath?.includes('codegen/');

  // A plan that really is async, or that the async engine made, keeps the engine that it has.
  const asIfAsync = (plan: Node, getEngine: () => Engine): (() => Engine) => {
    let engine: Engine | undefined;
    return () =>
      (engine ??=
        'aroundField' in plan || findAsyncNode(plan)
          ? getEngine()
          : { name: 'closures', run: linkAsIfAsync(withKeysExcluded(plan)) });
  };

  const engineFor: typeof original.engineFor = (plan) => {
    const getEngine = original.engineFor(plan);
    if (process.env.ENGINE === 'async') return asIfAsync(plan, getEngine);
    madeEngines.push(getEngine);
    // Asking for the name generates the code, which a test's few calls would not.
    return () => (isAboutEngines() || getEngine().name, getEngine());
  };
  return { ...original, engineFor };
});

configure({ compile: process.env.ENGINE === 'compiled' });

afterEach(({ task }) => {
  const names = madeEngines.splice(0).map((getEngine) => getEngine().name);
  // Asking follows `lazy` steps, and one that makes a new mapper on each call would add engines forever.
  madeEngines.length = 0;
  if (task.file.name.includes('codegen/')) return;
  expect(names.filter((name) => name !== process.env.ENGINE)).toEqual([]);
});
