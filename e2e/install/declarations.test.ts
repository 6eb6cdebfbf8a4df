import { cpSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { createProject, tarballOf, type Project } from './project';

const options = { module: 'nodenext', lib: ['es2023'], types: [], skipLibCheck: true };

describe.each(['npm', 'pnpm'] as const)('a library installed with %s', (manager) => {
  let library: Project;

  beforeAll(async () => {
    library = await createProject(`library-${manager}`, [tarballOf('@remold/core')], manager);
  });

  describe.each([
    ['ESM', '.mts'],
    ['CommonJS', '.cts'],
  ])('as %s', (_, extension) => {
    const declarations = `library.d${extension}`;

    beforeAll(() =>
      library.compile(library.copy(['library', 'library-user'], extension), {
        ...options,
        declaration: true,
        emitDeclarationOnly: true,
        paths: { library: [`./library${extension}`] },
      }),
    );

    test('names only the public entry in its declarations', () => {
      const text = readFileSync(join(library.folder, declarations), 'utf8');
      const modules = [...text.matchAll(/(?:from |import\()["'](.+?)["']/g)].map(([, id]) => id);
      expect(new Set(modules)).toEqual(new Set(['@remold/core']));
      // The compiler writes `any` where it gives up, and for the defaults of `AsyncGenerator`.
      expect(text.replaceAll(', any, any>', '>')).not.toMatch(/\bany\b/);
    });

    test('gives another project the same types', async () => {
      const name = `user-${manager}${extension}`;
      const user = await createProject(name, [tarballOf('@remold/core')]);
      const installed = join(user.folder, 'node_modules/library');
      mkdirSync(installed);
      cpSync(join(library.folder, declarations), join(installed, declarations));
      user.write('node_modules/library/package.json', { types: declarations });

      const files = user.copy(['library-user'], extension);
      expect(await user.compile(files, { ...options, skipLibCheck: false, noEmit: true })).toBe('');
    });
  });
});
