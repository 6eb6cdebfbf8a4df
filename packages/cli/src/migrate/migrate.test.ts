import { join } from 'node:path';
import ts from 'typescript';
import { expect, test, vi } from 'vitest';
import { project } from '../test/remold';
import { writeChanges } from './edit/write-changes';
import { migrate, type MigrateOptions } from './migrate';
import type { Report } from './report/report';

vi.setConfig({ testTimeout: 60_000 });

const compilerOptions = {
  target: 'es2022',
  module: 'preserve',
  strict: true,
  strictPropertyInitialization: false,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  isolatedModules: true,
  noUnusedLocals: true,
  skipLibCheck: true,
  types: [],
};

const main = (pipes = 'new ValidationPipe({ transform: true, whitelist: true })') => `
import { ValidationPipe } from '@nestjs/common';
declare const app: { useGlobalPipes(...pipes: unknown[]): void };
app.useGlobalPipes(${pipes});
`;
const RULES = "import { IsString } from 'class-validator';\n";
const dto = (name: string, more = '') =>
  `export class ${name} {\n  @IsString()\n  name: string;\n${more}}\n`;
const controller = (imports: string, ...types: string[]) =>
  `import { Body, Post } from '@nestjs/common';\n${imports}\n\nexport class Routes {\n${types
    .map((type) => `  @Post()\n  add${type}(@Body() body: ${type}) { return body; }\n`)
    .join('')}}\n`;

function app(files: Record<string, string | object>) {
  const made = project({
    'package.json': {},
    'tsconfig.json': { compilerOptions },
    'src/main.ts': main(),
    ...files,
  });
  async function run(options: MigrateOptions = { write: true }, path = 'src') {
    const text = await migrate([join(made.folder, path)], { ...options, json: true });
    const report = JSON.parse(text) as Report;
    const causes = report.staying.map(({ name, causes }) => [name, causes[0]!.cause] as const);
    const names = report.converted.map(({ name }) => name);
    return { ...report, names, causes: Object.fromEntries(causes) };
  }
  return { ...made, run };
}

/** The compiler's errors in these files, with the workspace's source for `@remold`. */
function errorsIn(folder: string, files: string[], own: ts.MapLike<string[]>): string[] {
  const root = join(import.meta.dirname, '../../../..');
  const base = ts.readConfigFile(join(root, 'tsconfig.base.json'), ts.sys.readFile).config;
  const paths = { ...base.compilerOptions.paths, ...own };
  const { options } = ts.convertCompilerOptionsFromJson({ ...compilerOptions, paths }, root);
  const names = files.map((file) => join(folder, file));
  const program = ts.createProgram(names, { ...options, baseUrl: root });
  return names
    .flatMap((name) => program.getSemanticDiagnostics(program.getSourceFile(name)))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '));
}

test('prints a diff, and writes only with --write', () => {
  const before = RULES + dto('User');
  const { remold, read } = app({
    'src/user.ts': before,
    'src/routes.ts': controller("import { User } from './user';", 'User'),
  });
  const { status, stdout } = remold(['migrate', 'src']);
  expect(status).toBe(0);
  expect(stdout).toContain('--- a/src/routes.ts\n+++ b/src/routes.ts\n');
  expect(stdout).toContain('+  addUser(@MapBody(toUser) body: User) { return body; }');
  expect(stdout).toContain('1 of 1 converted (100%)');
  expect(stdout).toContain('Install @remold/core, @remold/nest');
  expect(read('src/user.ts')).toBe(before);

  expect(remold(['migrate', 'src', '--write']).stdout).toContain('Wrote 2 files.');
  expect(remold(['migrate', 'lib'])).toMatchObject({
    status: 2,
    stderr: 'remold: cannot read lib: no such file or directory\n',
  });
});

test('follows aliases and barrels to files outside the given ones, which still compile', async () => {
  const files = {
    'src/dto/user.ts': `${RULES}export const mapper = 1;\n${dto('User')}${dto('Tag')}`,
    'src/dto/named.ts':
      "import { Tag } from './user.js';\nexport { User as Person } from './user.js';\nexport { Tag };\n",
    'src/dto/index.ts': "export * from './named.js';\n",
    'src/routes.ts': controller("import { Person, Tag as Label } from '@dto';", 'Person', 'Label'),
    'src/service.ts':
      "import { Person } from '@dto';\nexport const nameOf = (one: Person) => one.name;\n",
  };
  const paths = { '@dto': ['./src/dto/index.ts'] };
  const { run, read, folder } = app({
    ...files,
    'tsconfig.json': { compilerOptions: { ...compilerOptions, paths } },
  });
  expect((await run({ write: true }, 'src/dto/user.ts')).names).toEqual(['User', 'Tag']);
  expect(read('src/routes.ts')).toContain(
    "import { toPerson, type Person, toTag as toLabel, type Tag as Label } from '@dto';",
  );
  expect(read('src/service.ts')).toBe(files['src/service.ts']);
  const own = { '@dto': [join(folder, 'src/dto/index.ts')] };
  expect(errorsIn(folder, Object.keys(files), own)).toEqual([]);
});

test('names the cause for each class that stays, and changes nothing on a second run', async () => {
  const { run, read } = app({
    'src/all.ts': `
import { Body, Post, Query, ParseIntPipe } from '@nestjs/common';
import { MessageBody } from '@nestjs/websockets';
import { ApiBody } from '@nestjs/swagger';
import { Type } from 'class-transformer';
import { IsString, ValidateNested } from 'class-validator';
${['Made', 'Keyed', 'Piped', 'Sent', 'Echoed', 'Base', 'Child', 'Taken', 'Documented', 'Reply'].map((name) => dto(name)).join('')}
${dto('Getter', 'get upper() { return 1; }')}
${dto('Holder', '@ValidateNested() @Type(() => Child) child: Child; run() {}')}
${dto('Parent', '@ValidateNested() @Type(() => Getter) child: Getter;')}
export class Sub extends Base { constructor() { super(); } }
export const toTaken = { made: new Made() };
export class Routes {
  @Post() a(@Body() a: Made, @Body('key') b: Keyed, @Query(ParseIntPipe) c: Piped) {}
  @Post() b(@MessageBody() a: Sent, @Body() b: Echoed): Promise<Echoed | Reply> {}
  @Post() c(@Body() a: Sub, @Body() b: Holder, @Body() c: Parent, @Body() d: Taken) {}
  @ApiBody({ type: Documented })
  @Post() d(@Body() a: Documented) {}
}`,
  });
  const first = await run();
  expect(first.causes).toEqual({
    Made: 'it is used as a value',
    Keyed: "it is read from one key, by @Body('key')",
    Piped: 'its pipe is not a ValidationPipe',
    Sent: 'it is an argument of @MessageBody(), outside HTTP',
    Echoed: 'it is also part of a response',
    Base: 'Sub extends it, and stays a class',
    Child: 'Holder holds it, and stays a class',
    Taken: 'the name toTaken is taken',
    Getter: 'it has the getter upper',
    Holder: 'it has the method run',
    Sub: 'it has a constructor',
  });
  expect(first.names).toEqual(['Documented', 'Parent']);
  expect(first.responses.map(({ name }) => name)).toEqual(['Reply']);
  expect(read('src/all.ts')).toContain('fromClass(Getter');
  expect(read('src/all.ts')).not.toContain('ApiBody');
  expect(await run()).toMatchObject({ files: [], totals: { staying: 11 } });
});

test('reads pipes wherever they are bound, and never guesses at their options', async () => {
  const routes = (pipes: Record<string, string[]>) =>
    Object.entries(pipes).map(
      ([name, bound]) =>
        `${dto(name)} class ${name}Routes { ${bound.map((pipe, index) => `@UsePipes(${pipe}) m${index}(@Body() body: ${name}) {}`).join('\n')} }`,
    );
  const { run } = app({
    'src/main.ts': '',
    'src/options.ts': 'export default { whitelist: true, exceptionFactory: () => new Error() };',
    'src/all.ts': `${RULES}
import { Body, UsePipes, ValidationPipe } from '@nestjs/common';
import options from './options';
class Strict extends ValidationPipe { constructor() { super({ ...options, transform: true }); } }
class Own extends ValidationPipe { transform() {} }
${routes({
  Constant: ['new ValidationPipe(options)'],
  Subclass: ['Strict'],
  Override: ['Own'],
  Skipping: ['new ValidationPipe({ skipMissingProperties: true })'],
  Dynamic: ['new ValidationPipe({ whitelist: !!process.env.STRICT })'],
  Both: ['ValidationPipe', 'Strict'],
  None: [''],
}).join('\n')}`,
  });
  const { names, causes, steps } = await run({});
  expect(names).toEqual(['Constant', 'Subclass']);
  expect(causes).toEqual({
    Override: 'its pipe defines transform',
    Skipping: 'its pipe sets skipMissingProperties',
    Dynamic: 'its pipe has no constant value for whitelist',
    Both: 'its pipes disagree on transform, whitelist',
    None: 'no ValidationPipe was found for it',
  });
  expect(steps[0]).toContain('asValidationErrors');

  const pipe = {
    transform: true,
    whitelist: true,
    forbidNonWhitelisted: false,
    implicitConversion: false,
  };
  expect((await run({ pipe })).names).toEqual(['Constant', 'Subclass', 'Dynamic', 'None']);
});

test('gives each app of a monorepo its own pipe, and asks for one that is missing', async () => {
  const boot = "import './routes';\nNestFactory.create(App);\n";
  const routes = (name: string) => controller(RULES + dto(name), name);
  const { run } = app({
    'src/one/main.ts': `${boot}import { APP_PIPE } from '@nestjs/core';
      import { ValidationPipe } from '@nestjs/common';
      const providers = [{ provide: APP_PIPE, useValue: new ValidationPipe({ whitelist: true }) }];`,
    'src/one/routes.ts': routes('One'),
    'src/two/main.ts': boot,
    'src/two/routes.ts': routes('Two'),
  });
  expect((await run({})).names).toEqual(['One']);
  await expect(run({}, 'src/two')).rejects.toThrow('found no ValidationPipe. State its options');
});

test('keeps comments, line endings and the byte-order mark, and follows Prettier', async () => {
  const user = `${RULES}\n/** Above. */\nexport class User {\n  // Before.\n  @IsString() // Among.\n  name: string; // After.\n  // Last.\n}\nconst   odd  = 1;\n`;
  const { run, read } = app({
    '.prettierrc': { singleQuote: true, printWidth: 50 },
    'src/user.ts': `\uFEFF${user.replaceAll('\n', '\r\n')}`,
    'src/routes.ts': `import { Body } from '@nestjs/common';\nimport { User } from './user';\n\nexport class Routes {\n  addOneMoreUserToIt(@Body() body: User) {}\n}\n`,
  });
  await run();
  const text = read('src/user.ts');
  for (const kept of ['Above.', 'Before.', 'Among.', 'After.', 'Last.', 'const   odd  = 1;']) {
    expect(text).toContain(kept);
  }
  expect(text).toMatch(/^\uFEFFimport/);
  expect(text).not.toMatch(/[^\r]\n|class-validator/);
  expect(read('src/routes.ts')).toContain('(\n    @MapBody(toUser) body: User,\n  ) {}');
});

test('keeps accepting a request with no body where every field is optional', async () => {
  const page = 'export class Page { @IsString() cursor: string = "first"; }\n';
  const { run, read } = app({
    'src/all.ts': controller(RULES + page + dto('User'), 'Page', 'User'),
  });
  await run();
  expect(read('src/all.ts')).toContain('@MapBody(orEmpty(toPage))');
  expect(read('src/all.ts')).toContain('@MapBody(toUser)');
});

test('restores every file if one cannot be written', () => {
  const { folder, read } = project({ 'a.ts': 'old' });
  const changes = [
    { path: join(folder, 'a.ts'), before: 'old', after: 'new' },
    { path: join(folder, 'a.ts/b.ts'), after: 'new' },
  ];
  expect(() => writeChanges(changes)).toThrow('cannot write');
  expect(read('a.ts')).toBe('old');
});
