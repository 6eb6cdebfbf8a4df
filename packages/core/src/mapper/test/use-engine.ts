import { configure } from '@remold/core';
import { afterEach, expect, vi } from 'vitest';
import type { Engine } from '../engine';

// The whole suite runs once for each engine. A mapper that fell back without a word would pass on
// closures twice, so each test ends by checking the engine of every mapper that it made.

const made = vi.hoisted(() => [] as (() => Engine)[]);

vi.mock('../engine', async (importOriginal) => {
  const original = await importOriginal<typeof import('../engine')>();
  const engineFor: typeof original.engineFor = (plan) => {
    const getEngine = original.engineFor(plan);
    made.push(getEngine);
    return getEngine;
  };
  return { ...original, engineFor };
});

configure({ compile: process.env.ENGINE === 'compiled' });

afterEach(({ task }) => {
  const names = made.splice(0).map((getEngine) => getEngine().name);
  if (task.file.name.includes('codegen/')) return;
  expect(names.filter((name) => name !== process.env.ENGINE)).toEqual([]);
});
