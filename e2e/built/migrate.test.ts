import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { run } from '../install/run';
import { root } from '../src/workspace';

const BIN = process.env.REMOLD_BIN ?? join(root, 'packages/cli/bin/remold.js');
const swc = createRequire(join(root, 'integration/package.json'))('@swc/core');

/** What `nest build --builder swc` sets. */
const SWC_OPTIONS = {
  swcrc: false,
  module: { type: 'commonjs' },
  jsc: {
    target: 'es2021',
    parser: { syntax: 'typescript', decorators: true },
    transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
    keepClassNames: true,
  },
};

mkdirSync(join(root, 'e2e/tmp'), { recursive: true });
const app = mkdtempSync(join(root, 'e2e/tmp/migrate-'));
afterAll(() => rmSync(app, { recursive: true, force: true }));

const node = (...args: string[]) => run(app, process.execPath, ...args);
const tool = (name: string, ...args: string[]) =>
  run(app, join(root, 'node_modules/.bin', name), ...args);
const migrate = () => node(BIN, 'migrate', 'src', '--write', '--test');
const read = (file: string) => readFileSync(join(app, file), 'utf8');

function write(file: string, text: string) {
  mkdirSync(dirname(join(app, file)), { recursive: true });
  writeFileSync(join(app, file), text);
}

function sources(): Record<string, string> {
  const files = ['src', 'test'].flatMap((folder) =>
    readdirSync(join(app, folder), { recursive: true }).map((name) => `${folder}/${name}`),
  );
  return Object.fromEntries(
    files.filter((file) => file.endsWith('.ts')).map((file) => [file, read(file)]),
  );
}

function buildWithSwc(folder: string) {
  for (const [file, text] of Object.entries(sources())) {
    write(join(folder, file.replace(/ts$/, 'js')), swc.transformSync(text, SWC_OPTIONS).code);
  }
}

async function expectEndToEndToPass(build: string) {
  const output = await node('--test-reporter=tap', `${build}/test/app.e2e.js`);
  expect(output).toMatch(/^# pass 39\n# fail 0$/m);
}

const documentOf = async (build: string) =>
  JSON.parse(await node(`${build}/test/print-document.js`));

/** The one step of the guide that is done by hand: mapped routes get the app's error format. */
function keepErrorContract() {
  const imports = `import { asValidationErrors, RemoldModule } from '@remold/nest';
    import { toUnprocessable } from './common/errors';\n`;
  const module = `RemoldModule.forRoot({
    exceptionFactory: (issues) => toUnprocessable(asValidationErrors(issues)),
  })`;
  write('src/app.module.ts', imports + read('src/app.module.ts').replace('[]', `[${module}]`));
}

let before: Record<string, string>;
let oldDocument: ReturnType<typeof JSON.parse>;

beforeAll(async () => {
  cpSync(join(root, 'e2e/built/migrate-app'), app, { recursive: true });
  write('package.json', JSON.stringify({ type: 'commonjs', devDependencies: { vitest: '*' } }));
  // Node loads installed packages. Vitest would transform ours, since the workspace links them.
  const server = '{ deps: { external: [/packages.\\w+.dist/] } }';
  write('vitest.config.mjs', `export default { test: { dir: 'src', server: ${server} } };`);
  before = sources();
  buildWithSwc('old');
  [oldDocument] = await Promise.all([documentOf('old'), expectEndToEndToPass('old')]);

  keepErrorContract();
  await migrate();
  buildWithSwc('swc');
});

test('of 28 request classes, only those with code of their own stay', () => {
  const classesIn = (files: Record<string, string>) =>
    Object.entries(files)
      .filter(([file]) => !file.includes('remold-comparison'))
      .flatMap(([, text]) => text.match(/(?<=class )\w+Dto/g) ?? [])
      .filter((name) => name !== 'MemberDto')
      .sort();

  expect(classesIn(before)).toHaveLength(28);
  expect(classesIn(sources())).toEqual([
    'BorrowerDto',
    'CloseAccountDto',
    'ExportQueryDto',
    'PayFineDto',
  ]);
});

test('the response class and the tests are untouched, and comments stay', () => {
  for (const file of ['src/members/dto/member.dto.ts', 'test/app.e2e.ts']) {
    expect(read(file)).toBe(before[file]);
  }
  expect(read('src/sessions/sessions.dto.ts')).toMatch(/sign-in form sends[^]*short passwords/);
});

test.concurrent('built with tsc, it passes its end-to-end tests', async () => {
  await tool('tsc', '--outDir', 'tsc');
  await expectEndToEndToPass('tsc');
});

test.concurrent('built with SWC, it passes its end-to-end tests', () =>
  expectEndToEndToPass('swc'),
);

test.concurrent('the written comparison passes', async () => {
  const result = JSON.parse(await tool('vitest', 'run', '--reporter=json'));
  expect(result).toMatchObject({ numPassedTests: 24, numFailedTests: 0 });
});

test('a second run changes nothing', async () => {
  const migrated = sources();
  await migrate();
  expect(sources()).toEqual(migrated);
});

test('the document has the same components, types, limits and descriptions', async () => {
  const document = await documentOf('swc');
  // A mapper also publishes the rules that the class checked but did not document.
  expect(comparable(document)).toMatchObject(comparable(oldDocument));
  expect(Object.keys(document.components.schemas).sort()).toEqual(
    Object.keys(oldDocument.components.schemas).sort(),
  );
});

/**
 * A copy without the order of parameters and required keys. It also drops `null` from the choices:
 * `@IsOptional()` accepted it, but only a mapper says so.
 */
function comparable(document: object): object {
  return JSON.parse(JSON.stringify(document), (key, value) => {
    if (key === 'parameters')
      return Object.fromEntries(value.map((each: { name: string }) => [each.name, each]));
    if (key === 'required' && Array.isArray(value)) return value.sort();
    if (key === 'enum') return value.filter((member: unknown) => member !== null);
    return value?.anyOf?.length === 2 && value.anyOf[1].enum?.length === 0 ? value.anyOf[0] : value;
  });
}
