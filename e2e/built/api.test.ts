// After a change that is meant, `npm run api:update` rewrites the files in ./api.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { root } from '../src/workspace';
import { describeApi, type Entry } from './declarations';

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

test.each(['core', 'express', 'nest', 'orm', 'rxjs'])(
  'the API of %s is unchanged',
  async (name) => {
    const folder = join(root, 'packages', name);
    const entries = entriesIn(folder);
    const program = ts.createProgram(
      entries.map(({ types }) => types),
      { module: ts.ModuleKind.NodeNext, types: [] },
    );
    await expect(await describeApi(program, folder, entries)).toMatchFileSnapshot(
      `api/${name}.txt`,
    );
  },
);

test('the commands and their options are unchanged', async () => {
  const bin = join(root, 'packages/cli/bin/remold.js');
  const help = (...command: string[]) =>
    execFileSync(process.execPath, [bin, ...command, '--help'], { encoding: 'utf8' });

  const overview = help();
  const commands = overview.split('Commands:')[1]!.match(/(?<=^ {2})(?!help)\w+/gm)!;
  const pages = [overview, ...commands.map((command) => help(command))];
  await expect(pages.join('\n---\n\n')).toMatchFileSnapshot('api/cli.txt');
});
