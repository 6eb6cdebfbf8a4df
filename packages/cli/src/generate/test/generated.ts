import { join } from 'node:path';
import type { Mapper } from '@remold/core';
import ts from 'typescript';
import { project } from '../../test/remold';

export const ref = (name: string): object => ({ $ref: `#/components/schemas/${name}` });
export const text = { type: 'string' };
export const whole = { type: 'integer' };

/** An object schema. A key that ends in `!` is required. */
export function object(properties: Record<string, unknown>, more: object = {}): object {
  const bare = (key: string): string => key.replace(/!$/, '');
  const keys = Object.keys(properties);
  return {
    type: 'object',
    properties: Object.fromEntries(keys.map((key) => [bare(key), properties[key]])),
    required: keys.filter((key) => key.endsWith('!')).map(bare),
    ...more,
  };
}

export const openApi = (schemas: object): object => ({ openapi: '3.1.0', components: { schemas } });

export const json = (schema: object): object => ({ content: { 'application/json': { schema } } });

/** A spec whose operation `send` accepts this body. */
export const posting = (schema: object, schemas: object = {}): object => ({
  ...openApi(schemas),
  paths: {
    '/': { post: { operationId: 'send', requestBody: { required: true, ...json(schema) } } },
  },
});

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  noUnusedLocals: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  verbatimModuleSyntax: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.es2022.d.ts'],
  types: [],
};

const declarations = new Map<string, ts.SourceFile | undefined>();

/** Parses the declarations of the standard library and the core once, for all tests. */
function createHost(): ts.CompilerHost {
  const host = ts.createCompilerHost(OPTIONS);
  const parse = host.getSourceFile;
  host.getSourceFile = (name, ...rest) => {
    if (!name.endsWith('.d.ts')) return parse(name, ...rest);
    if (!declarations.has(name)) declarations.set(name, parse(name, ...rest));
    return declarations.get(name);
  };
  return host;
}

/** The compiler's errors for these files. A client needs the types of `fetch`, hence `forBrowser`. */
export function compile(files: string[], { forBrowser = false } = {}): string[] {
  const lib = ['lib.es2022.d.ts', ...(forBrowser ? ['lib.dom.d.ts'] : [])];
  const program = ts.createProgram(files, { ...OPTIONS, lib }, createHost());
  return ts
    .getPreEmitDiagnostics(program)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
}

interface Generated {
  code: string;
  warnings: string;
  mappers: Record<string, Mapper<unknown>>;
}

/** Runs the command on `spec.json`, then compiles and loads what it wrote. A `user.ts` is compiled too. */
export async function generated(
  spec: object,
  files: Record<string, string | object> = {},
  options: string[] = [],
): Promise<Generated> {
  const { folder, remold, read } = project({ 'spec.json': spec, ...files });
  const { status, stderr } = remold(['generate', 'spec.json', '-o', 'api.ts', ...options]);
  if (status !== 0) throw new Error(stderr);
  const file = join(folder, 'api.ts');
  const code = read('api.ts');
  const errors = compile([file, ...(files['user.ts'] ? [join(folder, 'user.ts')] : [])]);
  if (errors.length) throw new Error(`${errors.join('\n')}\n\n${code}`);
  return { code, warnings: stderr, mappers: await import(/* @vite-ignore */ file) };
}
