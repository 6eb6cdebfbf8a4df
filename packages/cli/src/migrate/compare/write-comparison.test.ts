import 'reflect-metadata';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { check, each, integer, mapper, nullable, optional, pipe, string } from '@remold/core';
import { Project } from 'ts-morph';
import { afterAll, describe, expect, test } from 'vitest';
import { isComparisonFile, writeComparison } from './write-comparison';

const scratch = fileURLToPath(new URL('../../../tmp', import.meta.url));
mkdirSync(scratch, { recursive: true });
const home = mkdtempSync(join(scratch, 'compare-'));
afterAll(() => rmSync(home, { recursive: true, force: true }));

const options = { transform: true, whitelist: true };
const PIPE = { ...options, forbidNonWhitelisted: false, implicitConversion: false };

function save(path: string, text: string) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** Writes the comparison for every class of these files whose name ends in `Dto`. */
function comparisonOf(sources: Record<string, string>, root = mkdtempSync(join(home, 'app-'))) {
  save(join(root, 'tsconfig.json'), '{ "compilerOptions": { "experimentalDecorators": true } }');
  for (const [name, text] of Object.entries(sources)) save(join(root, name), text);
  const project = new Project({
    skipLoadingLibFiles: true,
    compilerOptions: { noResolve: true, types: [] },
  });
  const converted = project
    .addSourceFilesAtPaths(
      Object.keys(sources)
        .filter((name) => name.endsWith('.ts'))
        .map((name) => join(root, name)),
    )
    .flatMap((file) => file.getClasses())
    .filter((declaration) => declaration.getName().endsWith('Dto'))
    .map((declaration) => ({ declaration, mapperName: `to${declaration.getName()}` }));
  const files = writeComparison(converted, PIPE, root);
  for (const { path, text } of files) save(path, text);
  const texts = Object.fromEntries(files.map(({ path, text }) => [relative(root, path), text]));
  return { root, texts };
}

describe('the written comparison', async () => {
  const { root } = comparisonOf({
    'src/order.ts': String.raw`
      import { Expose, Type } from 'class-transformer';
      import * as is from 'class-validator';
      export class LineDto { @is.IsInt() @is.Min(1) @is.Max(37) count; }
      export class OrderDto {
        @Expose({ name: 'order_code' }) @is.Matches(/^(EU|US)-\d{4}[a-c]?$/) code;
        @is.IsOptional() @is.IsString() @is.MaxLength(23) note;
        @is.IsArray() @is.ArrayMinSize(2) @is.ArrayMaxSize(6) @is.IsObject({ each: true })
        @is.ValidateNested() @Type(() => LineDto) lines;
      }
      export class BankDto { @is.IsIBAN() iban; }
      export class RefundDto { @is.IsOptional() @is.IsIBAN() iban; }`,
  });
  const folder = join(root, 'src/remold-comparison');
  const { compare } = await import(join(folder, 'compare.ts'));
  const { OrderDto, BankDto, RefundDto } = await import(join(folder, 'old/order.ts'));
  const run = (old, toNew, examples?) => {
    const pair = { name: old.name, old, mapper: toNew, examples };
    return compare(pair, [pair], options);
  };

  const exact = { convert: false } as const;
  const lines = (max = 37, size = 6) =>
    each(mapper({ count: integer.with({ min: 1, max }) }, exact), { min: 2, max: size });
  const note = (max = 23) =>
    pipe(
      string,
      check((text: string) => [...text.replaceAll('\ufe0f', '')].length <= max, 'is long'),
    );
  const code = (pattern = /^(EU|US)-\d{4}[a-c]?$/) => ['order_code', string.with({ pattern })];
  const right = { code: code(), note: optional(nullable(note())), lines: lines() };

  test('passes for a mapper that judges as the class does', async () => {
    await expect(run(OrderDto, mapper(right, exact))).resolves.toBeUndefined();
  });

  test.each(
    Object.entries({
      'a length that is off by one': { note: optional(nullable(note(24))) },
      'a nested limit that is off by one': { lines: lines(36) },
      'a list size that is off by one': { lines: lines(37, 7) },
      'a narrower pattern': { code: code(/^EU-\d{4}[a-c]?$/) },
      'a wider pattern': { code: code(/^(EU|US)-\d{4}[a-c]?$/i) },
      'a field that became required': { note: nullable(note()) },
      'a null that is dropped': { note: optional(note()) },
      'a changed value': { note: optional(nullable(pipe(note(), (text: string) => text.trim()))) },
    }),
  )('fails for %s', async (_, wrong) => {
    await expect(run(OrderDto, mapper({ ...right, ...wrong }, exact))).rejects.toThrow(
      /^OrderDto differs at \d+ of \d+ inputs\.\n\ninput: .*\nclass: .*\nmapper: /,
    );
  });

  const iban = 'NL91ABNA0417164300';
  const isIban = check((value) => value === iban, 'is no IBAN');

  test('fails if no input was accepted, until it gets an example', async () => {
    const toBank = mapper({ iban: isIban });
    await expect(run(BankDto, toBank)).rejects.toThrow('BankDto accepted no input. Add examples');
    await expect(run(BankDto, toBank, { iban })).resolves.toBeUndefined();
  });

  test('fails if an optional field never got a valid value', async () => {
    const toRefund = mapper({ iban: optional(nullable(isIban)) });
    await expect(run(RefundDto, toRefund)).rejects.toThrow('accepted no value for iban');
  });
});

describe('the files', () => {
  const SPEC = 'src/remold-comparison/mappers.spec.ts';
  const sources = { 'src/a.ts': 'export class ADto {}' };

  test('a kept class imports kept classes, and takes along only what it uses', () => {
    const { texts } = comparisonOf({
      'src/a.ts': 'export class ADto {} export enum Kind { One }',
      'src/index.ts': "export * from './a.js';",
      'src/b/b.ts': `import { ADto as Base, Kind, Unused } from '../index.js';
        const FIRST = Kind.One;
        export class BDto extends Base { kind = FIRST; }
        export class Controller { constructor(unused: Unused) {} }`,
    });
    const kept = texts['src/remold-comparison/old/b/b.ts'];

    expect(kept).toContain('import { ADto as Base } from "../a.js";');
    expect(kept).toContain('import { Kind } from "../../../index.js";');
    expect(kept).toContain('const FIRST = Kind.One;');
    expect(kept).not.toMatch(/Controller|Unused/);
    expect(Object.values(texts).every(isComparisonFile)).toBe(true);
  });

  test('classes of one name stay apart', () => {
    const { texts } = comparisonOf({ ...sources, 'src/b.ts': sources['src/a.ts'] });
    expect(texts[SPEC]).toContain('import { toADto as toADto_2 } from "../b";');
  });

  test('a later run leaves the earlier classes alone', () => {
    const { texts } = comparisonOf(sources, comparisonOf(sources).root);
    expect(Object.keys(texts)).toContain('src/remold-comparison-2/old/a.ts');
  });

  test.each([
    [{ devDependencies: { jest: '*' } }, false],
    [{ devDependencies: { vitest: '*' } }, true],
    [{ devDependencies: { jest: '*', vitest: '*' }, scripts: { test: 'vitest run' } }, true],
  ])('the runner of %j is used', (manifest, isVitest) => {
    const { texts } = comparisonOf({ ...sources, 'package.json': JSON.stringify(manifest) });
    expect(texts[SPEC].includes("import { test } from 'vitest'")).toBe(isVitest);
  });
});
