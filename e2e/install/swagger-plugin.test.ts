import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { validate } from '@readme/openapi-parser';
import { beforeAll, describe, expect, test } from 'vitest';
import { root } from '../src/workspace';
import { createProject, locked, NEST_12, tarballs, type Project } from './project';

const TOOLS = ['@nestjs/cli@11.0.13', ...locked('typescript', 'rxjs', 'reflect-metadata')];
const NEST_11 = ['common', 'core', 'platform-express'].map((name) => `@nestjs/${name}@11.2.14`);

const VERSIONS = [
  { version: 11, type: 'commonjs', packages: [...NEST_11, '@nestjs/swagger@11.4.8'] },
  { version: 12, type: 'module', packages: [...NEST_12, ...locked('@nestjs/swagger')] },
];

const BUILDS = [
  { build: 'the transformer', args: ['--enable-source-maps', 'transformed/app.js'] },
  { build: 'loadPluginMetadata', args: ['loaded/app.js', './metadata.js'] },
];

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const sends = (schema: unknown, description = '') => ({
  description,
  content: { 'application/json': { schema } },
});

describe.each(VERSIONS)('Swagger $version in a $type project', ({ version, type, packages }) => {
  let project: Project;

  beforeAll(async () => {
    const remold = tarballs.filter((file) => /remold-(core|nest)-[^/]*$/.test(file));
    project = await createProject(`plugin-${version}`, [...remold, ...TOOLS, ...packages]);
    const programs = join(root, 'e2e/install/programs');
    cpSync(join(programs, 'plugin'), join(project.folder, 'src'), { recursive: true });
    cpSync(join(programs, 'plugin-build.cjs'), join(project.folder, 'build.cjs'));
    project.write('package.json', { type });
    project.write('tsconfig.json', {
      include: ['src'],
      compilerOptions: {
        target: 'es2022',
        module: type === 'module' ? 'nodenext' : 'commonjs',
        rootDir: 'src',
        strict: true,
        sourceMap: true,
        experimentalDecorators: true,
        emitDecoratorMetadata: true,
        types: [],
      },
    });
    await project.node('build.cjs');
  });

  // Only Swagger 12 makes a component of a mapper.
  const mapped = (name: string, title = name) =>
    version === 12 ? ref(name) : expect.objectContaining({ title });
  const user = mapped('User');

  describe.each(BUILDS)('with $build', ({ args }) => {
    let text: string;
    let document: ReturnType<typeof JSON.parse>;
    const operation = (path: string) => document.paths[path].get ?? document.paths[path].post;
    const responses = (path: string) => operation(path).responses;

    beforeAll(async () => {
      text = await project.node(...args);
      document = JSON.parse(text);
    });

    test('the document is valid, and holds nothing of the entity', async () => {
      expect(await validate(JSON.parse(text))).toMatchObject({ valid: true });
      expect(text).not.toMatch(/passwordHash|UserEntity/);
    });

    test('the mapper wins over an inferred type', () => {
      expect(responses('/entity')[200]).toEqual(sends(user));
      expect(responses('/row')).toEqual({ 200: sends(user) });
      expect(responses('/text')).toEqual({ 200: sends({ type: 'integer' }) });
      expect(responses('/create')).toEqual({ 201: sends(user) });
      expect(responses('/empty')).toEqual({ 204: { description: '' } });
      expect(responses('/described')).toEqual({ 200: sends(user, 'Found') });
      expect(operation('/size/{size}').parameters).toMatchObject([{ schema: { enum: ['s'] } }]);
    });

    test.each(['/list', '/people'])('%s is a list, as the plugin inferred', (path) => {
      expect(responses(path)).toEqual({ 200: sends({ type: 'array', items: user }) });
    });

    test.each(['/own', '/own-status', '/own-wrapped'])('%s keeps its declared type', (path) => {
      expect(responses(path)).toEqual({ 200: sends(ref('Card')) });
    });

    test('a handler with no mapper keeps its inferred type', () => {
      expect(responses('/unmapped')).toEqual({ 200: sends(ref('Card')) });
      expect(responses('/requests/{id}')).toEqual({ 201: sends(ref('Card')) });
    });

    test.runIf(version === 12)('a mapped handler keeps its @throws', () => {
      expect(responses('/entity')[404]).toEqual({ description: 'No such user.' });
    });

    test('a mapper and a class of one name stay apart, and a bigint is text', () => {
      const { schemas } = document.components;
      const { schema } = responses('/member')[200].content['application/json'];

      expect(schema).toEqual(mapped('Member_2', 'Member'));
      expect(schemas.Member.properties).toEqual({ role: { type: 'string' } });
      expect((schemas.Member_2 ?? schema).properties).toEqual({
        id: { type: 'string', pattern: '^-?[0-9]+$' },
      });
    });

    test('the parameter decorators document a controller that has nothing else', () => {
      const { parameters, requestBody } = operation('/requests/{id}');
      const price = { type: 'object', properties: { min: { type: 'integer' } }, required: ['min'] };

      expect(parameters).toEqual([
        { in: 'path', name: 'id', required: true, schema: { type: 'integer' } },
        {
          in: 'query',
          name: 'price',
          required: true,
          style: 'deepObject',
          explode: true,
          schema: price,
        },
        { in: 'query', name: 'q', required: true, schema: { type: 'string' } },
      ]);
      expect(requestBody.content['application/json'].schema).toEqual(mapped('UserInput', 'User'));
    });
  });
});
