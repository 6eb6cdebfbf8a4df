import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { before } from '@nestjs/swagger/plugin';
import { build } from 'esbuild';
import ts from 'typescript';
import { afterAll, beforeAll, expect, test } from 'vitest';

const root = fileURLToPath(new URL('../../../..', import.meta.url));

/** Prints, for each setting, what the routes document and how often the bundle was read. */
const APP = `
import 'reflect-metadata';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { Controller, Get, Module, Param } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ApiOkResponse, ApiProperty, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { integer, lookup, mapper } from '@remold/core';
import { MapPipe, MapResponse, RemoldModule } from '@remold/nest';

let reads = 0;
const { readFileSync } = fs;
fs.readFileSync = (file, options) => {
  if (String(file) === import.meta.url) reads += 1;
  return readFileSync(file, options);
};
syncBuiltinESMExports();

class Entity {
  @ApiProperty() passwordHash: string;
}
class Card {
  static _OPENAPI_METADATA_FACTORY = () => ({ title: { type: () => String } });
}

async function documentWith(swaggerTypes) {
  @Controller()
  @MapResponse(mapper({ id: integer }))
  class Users {
    @Get('inferred') async inferred(): Promise<Entity> {}
    @Get('list') async list(): Promise<Entity[]> {}
    @Get('declared') @ApiOkResponse({ type: Card }) declared() {}
    @Get(':size') size(@Param('size', new MapPipe(lookup({ s: 'small' }))) size: 'small') {}
  }
  @Module({ imports: [RemoldModule.forRoot({ swaggerTypes })], controllers: [Users] })
  class App {}

  reads = 0;
  const app = await NestFactory.create(App, { logger: ['error'] });
  const { paths, components } = SwaggerModule.createDocument(app, new DocumentBuilder().build());
  await app.close();
  const keysOf = ({ $ref, items, properties }) =>
    items ? [keysOf(items)] : $ref ? keysOf(components.schemas[$ref.split('/').pop()]) : Object.keys(properties).join();
  const sent = (path) => keysOf(paths[path].get.responses[200].content['application/json'].schema);
  const sizes = paths['/{size}'].get.parameters[0].schema.enum;
  return { reads, sizes, inferred: sent('/inferred'), list: sent('/list'), declared: sent('/declared') };
}

const documents = {};
for (const setting of [undefined, 'mapper', 'declared']) documents[setting ?? 'unset'] = await documentWith(setting);
console.log(JSON.stringify(documents));
`;

let folder: string;

beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), 'remold-swagger-'));
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
  writeFileSync(join(folder, 'app.controller.ts'), APP);
});
afterAll(() => rmSync(folder, { recursive: true }));

async function runMinified({ withPlugin }: { withPlugin: boolean }) {
  const program = ts.createProgram([join(folder, 'app.controller.ts')], {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ES2022,
    lib: ['lib.es2015.d.ts'],
    types: [],
    noResolve: true,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  });
  const transformers = withPlugin ? [before({ esmCompatible: true }, program)] : [];
  program.emit(undefined, undefined, undefined, false, { before: transformers });
  const outfile = join(folder, 'bundle.mjs');
  await build({
    entryPoints: [join(folder, 'app.controller.js')],
    tsconfig: join(root, 'packages/nest/tsconfig.json'),
    external: ['@nestjs/*', 'rxjs', 'reflect-metadata'],
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'node',
    outfile,
  });
  return JSON.parse((await promisify(execFile)(process.execPath, [outfile])).stdout);
}

test("swaggerTypes: 'mapper' replaces the plugin's types in a minified bundle", async () => {
  const { unset, mapper } = await runMinified({ withPlugin: true });
  expect(unset).toMatchObject({ reads: 1, inferred: 'passwordHash' });
  expect(mapper).toEqual({ reads: 0, sizes: ['s'], inferred: 'id', list: ['id'], declared: 'id' });
});

test("swaggerTypes: 'declared' keeps the app's types in a minified bundle", async () => {
  const { unset, declared } = await runMinified({ withPlugin: false });
  expect(unset).toMatchObject({ reads: 1, declared: 'id' });
  expect(declared).toMatchObject({ reads: 0, inferred: 'id', declared: 'title' });
});
