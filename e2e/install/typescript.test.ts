import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { root } from '../src/workspace';
import { createProject, tarballOf, type Project } from './project';

// The ends of the range that docs/start/installing.md states. All other tests use the workspace's version.
const VERSIONS = ['5.5.4', '7.1.2'];

const packages = join(root, 'packages');
const typeTests = readdirSync(packages, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .flatMap(({ name }) =>
    readdirSync(join(packages, name, 'src'), { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.test-d.ts'))
      .map((file) => join(packages, name, 'src', file)),
  );

let project: Project;

beforeAll(async () => {
  const compilers = VERSIONS.map((version) => `typescript-${version}@npm:typescript@${version}`);
  project = await createProject('typescript', [tarballOf('@remold/core'), ...compilers]);
});

describe.each(VERSIONS)('TypeScript %s', (version) => {
  const tsc = (config: object) => {
    project.write('tsconfig.json', config);
    return project.node(`node_modules/typescript-${version}/bin/tsc`);
  };

  test('passes the type tests of all packages', async () => {
    expect(typeTests).not.toEqual([]);
    const compilerOptions = {
      experimentalDecorators: true,
      typeRoots: [join(root, 'node_modules/@types')],
    };
    const base = join(root, 'tsconfig.base.json');
    expect(await tsc({ extends: base, files: typeTests, compilerOptions })).toBe('');
  });

  test("accepts the packed core's declarations, and emits a library's", async () => {
    const files = project.copy(['library', 'library-user'], '.mts');
    const compilerOptions = {
      strict: true,
      module: 'nodenext',
      target: 'es2022',
      types: [],
      declaration: true,
      outDir: version,
      paths: { library: ['./library.mts'] },
    };
    expect(await tsc({ files, compilerOptions })).toBe('');
  });
});
