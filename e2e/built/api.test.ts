// After an intended change, `npm run api:update` rewrites the files in ./api.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { root } from '../src/workspace';
import { describeApi, tiersOf, type Entry } from './declarations';

interface Manifest {
  name: string;
  exports: Record<string, string | { import: { types: string } }>;
}

function entriesIn(folder: string): Entry[] {
  const { name, exports }: Manifest = JSON.parse(
    readFileSync(join(folder, 'package.json'), 'utf8'),
  );
  return Object.entries(exports).flatMap(([path, target]) =>
    typeof target === 'string'
      ? []
      : { name: name + path.slice(1), types: join(folder, target.import.types) },
  );
}

const packages = ['angular', 'core', 'express', 'nest', 'orm', 'rxjs'].map((name) => {
  const folder = join(root, 'packages', name);
  return { name, folder, entries: entriesIn(folder) };
});
const allEntries = packages.flatMap(({ entries }) => entries);
const program = ts.createProgram(
  allEntries.map(({ types }) => types),
  { module: ts.ModuleKind.NodeNext, types: [] },
);

test.each(packages)('the API of $name is unchanged', async ({ name, folder, entries }) => {
  await expect(await describeApi(program, folder, entries)).toMatchFileSnapshot(`api/${name}.txt`);
});

describe('tiers', () => {
  const page = (name: string) => readFileSync(join(root, 'docs', name), 'utf8');
  const exportsIn = (wanted: string) =>
    allEntries.flatMap((entry) => tiersOf(program, entry)).filter(({ tier }) => tier === wanted);
  const headings = {
    user: 'For users',
    adapter: 'For adapter authors',
    compiler: 'For the compiler',
    deprecated: 'Deprecated',
  };

  test.each(allEntries)('every export of $name has a known tier', (entry) => {
    expect(tiersOf(program, entry).filter(({ tier }) => !(tier in headings))).toEqual([]);
  });

  // An export with no tag counts as one for users, so a forgotten tag fails here.
  test.each(Object.entries(headings))(
    'the reference lists exactly the %s tier',
    (tier, heading) => {
      const section = page('reference/exports.md')
        .split('\n## ')
        .find((text) => text.startsWith(heading))!;
      const listed = section.match(/^\| `[^|]*/gm)!.flatMap((cell) => cell.match(/\w+/g)!);
      expect(new Set(listed)).toEqual(new Set(exportsIn(tier).map(({ name }) => name)));
    },
  );

  test('each function and class for users is also in a guide', () => {
    const guides = readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' }).filter(
      (name) => name.endsWith('.md') && !name.endsWith('exports.md'),
    );
    const words = new Set(guides.flatMap((name) => page(name).match(/\w+/g)!));
    expect(exportsIn('user').filter(({ name, isValue }) => isValue && !words.has(name))).toEqual(
      [],
    );
  });
});

test('the commands and their options are unchanged', async () => {
  const bin = join(root, 'packages/cli/bin/remold.js');
  const help = (...command: string[]) =>
    execFileSync(process.execPath, [bin, ...command, '--help'], { encoding: 'utf8' });

  const overview = help();
  const commands = overview.split('Commands:')[1]!.match(/(?<=^ {2})(?!help)\w+/gm)!;
  const pages = [overview, ...commands.map((command) => help(command))];
  await expect(pages.join('\n---\n\n')).toMatchFileSnapshot('api/cli.txt');
});
