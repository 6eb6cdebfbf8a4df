import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
// Outside Angular's own build, its decorators and libraries need the compiler at run time.
import '@angular/compiler';
import ts from 'typescript';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { withAssertions } from './result-comments';
import { pagesIn, root } from './workspace';

const scratch = join(root, 'e2e/tmp/examples');
const pages = pagesIn().map((path) => ({
  path,
  name: relative(root, path),
  text: readFileSync(path, 'utf8'),
}));

const examples = pages.flatMap(({ name, text }) =>
  Array.from(text.matchAll(/^```ts\n(.*?)^```/gms), ({ 1: code = '', index }) => {
    const place = `${name}:${text.slice(0, index).split('\n').length}`;
    return { place, code, file: join(scratch, `${place.replace(/\W/g, '-')}.ts`) };
  }),
);

/** A misplaced result comment fails the test of its own example, and not the whole suite. */
function moduleFor(code: string): string {
  try {
    return withAssertions(code, '../../src/result-assertions');
  } catch (error) {
    return `export {}; throw new Error(${JSON.stringify(String(error))});`;
  }
}

beforeAll(() => {
  mkdirSync(scratch, { recursive: true });
  writeFileSync(
    join(scratch, 'tsconfig.json'),
    '{ "extends": "../../tsconfig.json", "include": ["*.ts"] }',
  );
  for (const { file, code } of examples) writeFileSync(file, moduleFor(code));
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test('every example compiles', { timeout: 180_000 }, () => {
  const { config } = ts.readConfigFile(join(scratch, 'tsconfig.json'), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, scratch);
  const program = ts.createProgram(fileNames, options);
  const errors = examples.flatMap(({ place, file }) =>
    ts
      .getPreEmitDiagnostics(program, program.getSourceFile(file))
      .map((error) => `${place}: ${ts.flattenDiagnosticMessageText(error.messageText, '\n')}`),
  );
  expect(fileNames.length).toBeGreaterThan(0);
  expect(errors).toEqual([]);
});

test.each(examples)('the example at $place has the results that it states', async ({ file }) => {
  vi.spyOn(console, 'log').mockImplementation(() => undefined);
  expect(await import(file)).toBeDefined();
});

const anchorsOf = (text: string) =>
  Array.from(text.matchAll(/^#+ (.*)/gm), ([, heading = '']) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(pages)('the links of $name lead somewhere', ({ path, text }) => {
  const links = Array.from(
    text.replace(/```.*?```|`.*?`/gs, '').matchAll(/\]\((?!https?:)([^)]+)\)/g),
  );
  const broken = links.filter(([, link = '']) => {
    const [file, anchor] = link.split('#');
    const target = file ? resolve(dirname(path), file) : path;
    if (!existsSync(target)) return true;
    return anchor !== undefined && !anchorsOf(readFileSync(target, 'utf8')).includes(anchor);
  });
  expect(broken.map(([, link]) => link)).toEqual([]);
});
