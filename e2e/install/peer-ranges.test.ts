import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { root } from '../src/workspace';
import { OLDEST } from './oldest';

const tested = Object.values(OLDEST)
  .flat()
  .map((spec) => spec.replace(/^.*@npm:/, ''));

/** `name@version` for the lowest version of each alternative in a package's peer ranges. */
function floorsOf(name: string): string[] {
  const manifest = join(root, 'packages', name.replace('@remold/', ''), 'package.json');
  const { peerDependencies = {} } = JSON.parse(readFileSync(manifest, 'utf8'));
  return Object.entries<string>(peerDependencies)
    .filter(([peer]) => !peer.startsWith('@remold/'))
    .flatMap(([peer, range]) =>
      range.split('||').map((alternative) => `${peer}@${alternative.trim().replace(/^\^/, '')}`),
    );
}

test.each(inject('packs'))(
  'the lowest version of each peer range of $name is tested',
  ({ name }) => {
    expect(floorsOf(name).filter((floor) => !tested.includes(floor))).toEqual([]);
  },
);

test.each(Object.keys(OLDEST))('a test installs the set %s', (set) => {
  const sources = readdirSync(import.meta.dirname)
    .filter((file) => file.endsWith('.test.ts'))
    .map((file) => readFileSync(join(import.meta.dirname, file), 'utf8'));
  expect(sources.some((source) => new RegExp(`OLDEST\\.${set}\\b`).test(source))).toBe(true);
});
