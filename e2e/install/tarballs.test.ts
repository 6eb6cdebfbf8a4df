import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import {
  expectAngularToBeOptional,
  expectCommandToWork,
  expectProgramToWork,
  expectTypeOrmEntryToLoad,
  PROGRAMS,
} from './jobs';
import { createProject, NEST_12, PEERS, tarballs, type Project } from './project';

let project: Project;

/** The program with one module kind of the core, and the other kind of its adapter. */
function mixCopies(program: string): string {
  const [file = ''] = project.copy([program], '.mixed.mts');
  const path = join(project.folder, file);
  const source = readFileSync(path, 'utf8');
  const mixed = source.replace("from '@remold/core'", "from './required-core.cjs'");
  expect(mixed).not.toBe(source);
  writeFileSync(path, mixed);
  return file;
}

beforeAll(async () => {
  project = await createProject('tarballs', [...tarballs, ...PEERS, ...NEST_12]);
  writeFileSync(
    join(project.folder, 'required-core.cts'),
    `import core = require('@remold/core');
     export const { integer, mapper, MappingError, string } = core;`,
  );
  const files = [...project.copy(PROGRAMS, '.mts', '.cts'), ...PROGRAMS.map(mixCopies)];
  await project.compile(files, { module: 'nodenext' });
});

describe.each([
  ['from ESM', '.mjs'],
  ['from CommonJS', '.cjs'],
  ['with a mapper of another copy of the core', '.mixed.mjs'],
])('compiled under nodenext, %s', (_, extension) => {
  test.each(PROGRAMS)('%s works', (program) => expectProgramToWork(project, program, extension));
});

test('the types hold under bundler resolution', async () => {
  const options = { module: 'esnext', moduleResolution: 'bundler', noEmit: true };
  expect(await project.compile(project.copy(PROGRAMS, '.ts'), options)).toBe('');
});

test('the Nest adapter brings no @nestjs/swagger, so it ran without', () => {
  expect(existsSync(join(project.folder, 'node_modules/@nestjs/swagger'))).toBe(false);
});

test.each(['@prisma/client', 'drizzle-orm', 'typeorm'])(
  '@remold/orm brings no %s, so it ran without',
  (orm) => {
    expect(existsSync(join(project.folder, 'node_modules', orm))).toBe(false);
  },
);

test('the TypeORM entry loads from ESM and CommonJS', () => expectTypeOrmEntryToLoad(project));

test('@remold/angular brings no Angular', () => expectAngularToBeOptional(project));

test('the command maps a file', () => expectCommandToWork(project));

test('the command generates a mapper that it can run', async () => {
  const Pet = { type: 'object', required: ['id'], properties: { id: { type: 'integer' } } };
  const info = { title: 'Pets', version: '1' };
  project.write('api.yaml', {
    openapi: '3.1.0',
    info,
    paths: {},
    components: { schemas: { Pet } },
  });
  project.write('pet.json', { id: 1, owner: 'ada' });

  await project.remold('generate', 'api.yaml', '-o', 'api.ts');
  expect(JSON.parse(await project.remold('map', 'api.ts#toPet', 'pet.json'))).toEqual({ id: 1 });
});
