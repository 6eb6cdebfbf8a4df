import 'reflect-metadata';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { ValidationPipe, type Type } from '@nestjs/common';
import * as swagger from '@nestjs/swagger';
import * as core from '@remold/core';
import { requestMapper } from '@remold/core/adapter';
import * as compat from '@remold/core/compat';
import * as contract from '@remold/core/contract';
import { fromClass } from '@remold/nest/class-validator';
import * as transformer from 'class-transformer';
import * as classValidator from 'class-validator';
import { ts } from 'ts-morph';
import validator from 'validator';
import { describe, expect, it } from 'vitest';
import type { ClassModel, PipeOptions } from '../model';
import { classReader } from '../read/classes';
import { loadCodebase } from '../read/codebase';
import { membersOfClass } from './members';
import { FAMILIES, PROPERTIES, PUBLISHED, SHARED, VALUES } from './test/cases';
import { translateClass } from './translate-class';

const MODULES: Record<string, unknown> = {
  'class-transformer': transformer,
  'class-validator': classValidator,
  '@nestjs/swagger': swagger,
  '@remold/core': core,
  '@remold/core/compat': compat,
  '@remold/core/contract': contract,
  '@remold/nest/class-validator': { fromClass },
  validator: { default: validator },
};

const STAYING = {
  '@ValidateIf(() => true) @IsString() x: string': 'x has @ValidateIf',
  "@IsString({ groups: ['a'] }) x: string": 'has the option groups',
  "@IsString({ message: 'not $value' }) x: string": 'is computed',
  '@Mine() x: string': 'the custom decorator @Mine',
  '@Transform(({ value }) => value.split()) @IsString() x: string': 'more than trim',
  '@ValidateNested() x: Address': 'without a class',
  '@IsDate() x: Date': 'can never pass',
  '@IsString() @IsInt() x: string': 'No value passes both',
  '@IsNumber({ allowNaN: true }) x: number': 'no step matches',
  '@Allow() @Type(() => Person) x: Person': 'never validated',
};

const singles = PROPERTIES.flatMap((property, index) => [
  `export class One${index} { ${property}; }`,
  ...(property.endsWith(': any')
    ? []
    : [`export class Optional${index} { @IsOptional() ${property}; }`]),
  ...(!/ = |Transform|Expose|@IsDefined|^x/.test(property)
    ? []
    : [
        `export class Partial${index} extends PartialType(One${index}) {}`,
        `export class Strict${index} extends PartialType(One${index}, { skipNullProperties: false }) {}`,
      ]),
]);
const source = [SHARED, FAMILIES, PUBLISHED, ...singles].join('\n');

function read(text: string): Map<string, ClassModel> {
  const folder = mkdtempSync(join(tmpdir(), 'remold-rules-'));
  try {
    writeFileSync(join(folder, 'package.json'), '{}');
    writeFileSync(join(folder, 'tsconfig.json'), '{ "compilerOptions": { "strict": true } }');
    writeFileSync(join(folder, 'dtos.ts'), text);
    const codebase = loadCodebase([folder]);
    const classes = codebase.files.flatMap((file) => file.statements.filter(ts.isClassDeclaration));
    return new Map(classes.map(classReader(codebase)).map(({ model }) => [model.name, model]));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function run(text: string, scope: Record<string, unknown> = {}) {
  const compilerOptions = {
    module: ts.ModuleKind.CommonJS,
    target: ts.ScriptTarget.ES2021,
    strict: true,
    esModuleInterop: false,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  const exports: Record<string, Type & core.Mapper<unknown>> = {};
  const { outputText } = ts.transpileModule(text, { compilerOptions });
  const load = new Function('exports', 'require', ...Object.keys(scope), outputText);
  load(exports, (name: string) => MODULES[name], ...Object.values(scope));
  return exports;
}

const refused = Object.keys(STAYING).map((property, index) => `class No${index} { ${property}; }`);
const models = read([source, ...refused].join('\n'));
const classes = run(source);

function migrate(pipe: PipeOptions) {
  const staying = new Set(['Staying']);
  const isConverted = ({ name }: ClassModel) => !staying.has(name);
  const scope: Record<string, unknown> = { ...classes };
  const code: string[] = [];
  for (const model of models.values()) {
    if (!(model.name in classes) || !isConverted(model)) continue;
    const result = translateClass(model, { pipe, isConverted });
    if ('causes' in result) staying.add(model.name);
    else {
      code.push(result.code);
      for (const { name, from, exported } of result.imports)
        scope[name] = (MODULES[from] as Record<string, unknown>)[exported ?? name];
    }
  }
  return { mappers: run(code.join('\n'), scope), staying };
}

function inputsFor(name: string): Record<string, unknown>[] {
  if (/\d$/.test(name)) {
    const key = PROPERTIES[Number(/\d+/.exec(name))]!.includes('the.x') ? 'the.x' : 'x';
    return VALUES.map((value) => ({ [key]: value }));
  }
  let seed = 27;
  const draw = <Item>(items: readonly Item[]) =>
    items[(seed = (seed * 48271) % 2147483647) % items.length];
  const likely = { x: ['a', 'ab', 'abcd'], y: [1, 2], z: [false], w: ['a'], v: [], city: ['Oslo'] };
  return Array.from({ length: 400 }, () =>
    Object.fromEntries(
      Object.entries(likely).map(([key, values]) => [
        key,
        draw(draw([VALUES, values, values, [], [], [undefined, null]])!),
      ]),
    ),
  );
}

/** Drops prototypes and `undefined` properties. */
function plain(value: unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => plain(item));
  if (value instanceof Date) return `date ${value.getTime()}`;
  if (typeof value !== 'object' || !value) return value;
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(entries.map(([key, item]) => [key, plain(item)]));
}

/** A value without the keys that its class does not declare. */
function declaredPart(value: unknown, name: string | undefined): unknown {
  if (Array.isArray(value)) return value.map((item) => declaredPart(item, name));
  if (typeof value !== 'object' || !value || !models.has(name!) || name === 'Staying') return value;
  const types = new Map(
    membersOfClass(models.get(name!)!).map((one) => [
      one.name,
      one.property.type.text.replace('[]', ''),
    ]),
  );
  const entries = Object.entries(value).filter(([key]) => types.has(key));
  return Object.fromEntries(
    entries.map(([key, item]) => [key, declaredPart(item, types.get(key))]),
  );
}

const isText = (value: unknown) =>
  typeof value === 'string' ||
  (Array.isArray(value) && value.length > 1 && value.every((item) => typeof item === 'string'));

const OFF = {
  transform: false,
  whitelist: false,
  forbidNonWhitelisted: false,
  implicitConversion: false,
};
const USUAL = { ...OFF, transform: true, whitelist: true };

describe('a translated class', () => {
  it.each<[string, PipeOptions, number]>([
    ['transform and whitelist', USUAL, 0],
    ['forbidNonWhitelisted', { ...USUAL, forbidNonWhitelisted: true }, 4],
    ['implicit conversion', { ...USUAL, implicitConversion: true }, 1],
    ['transform alone', { ...OFF, transform: true }, 0],
    ['whitelist alone', { ...OFF, whitelist: true }, 4],
    ['no option', OFF, 110],
  ])('has the verdicts and values of the pipe with %s', async (_, options, mayStay) => {
    const { implicitConversion, ...flags } = options;
    const pipe = new ValidationPipe({
      ...Object.fromEntries(Object.entries(flags).filter(([, isOn]) => isOn)),
      transformOptions: { enableImplicitConversion: implicitConversion },
      // Building an exception for each refusal would take most of the time.
      exceptionFactory: () => 'refused',
    });
    const { mappers, staying } = migrate(options);
    const differences = new Map<string, unknown>();
    const neverAccepted: string[] = [];

    for (const [mapperName, mapper] of Object.entries(mappers)) {
      const name = mapperName.slice(2);
      const property = PROPERTIES[Number(/\d+/.exec(name) ?? -1)];
      expect(() => contract.toJsonSchema(mapper, { io: 'input' })).not.toThrow();
      const map = requestMapper(mapper);
      let accepted = 0;
      for (const input of inputsFor(name)) {
        const json = JSON.stringify(input);
        const expected = await pipe
          .transform(JSON.parse(json), { type: 'body', metatype: classes[name] })
          .then(plain, () => 'refused');
        if (expected !== 'refused') accepted++;
        const isQuery = Object.values(JSON.parse(json)).every(isText);
        for (const asQuery of isQuery ? [false, true] : [false]) {
          const result = map(JSON.parse(json), { isQuery: asQuery });
          const actual = result.ok ? plain(result.value) : 'refused';
          if (isDeepStrictEqual(actual, expected)) continue;
          // The two differences that the report names.
          if (!options.whitelist && isDeepStrictEqual(actual, declaredPart(expected, name)))
            continue;
          if (
            implicitConversion &&
            property?.includes('[]') &&
            /"x":\{/.test(json) &&
            actual === 'refused'
          )
            continue;
          differences.set(
            `${name} ${property ?? ''}`,
            `${json} ${asQuery} ${JSON.stringify({ expected, actual })}`,
          );
        }
      }
      if (!accepted && name.startsWith('One')) neverAccepted.push(property!);
    }

    expect([...differences].map((entry) => entry.join(' '))).toEqual([]);
    expect(neverAccepted).toEqual([]);
    expect(staying.size - 1, [...staying].join()).toBeLessThanOrEqual(mayStay);
  });

  it("reports a rule's own message, and class-validator's for a check", () => {
    const { mappers } = migrate(USUAL);
    const issueOf = (part: string, x: unknown) => {
      const mapper = mappers[`toOne${PROPERTIES.findIndex((one) => one.includes(part))}`];
      const { message, reason } = mapper.safe({ x }).error.issues[0];
      return `${reason}: ${message.replace('Mapping error at "x": ', '')}`;
    };
    expect(issueOf('or more', 1)).toBe('min: x: 2 or more');
    expect(issueOf('one of $', 1)).toBe('isEnum: one of a, abc');
    expect(issueOf('must match', 'b')).toBe('matches: x must match /^a/');
    expect(issueOf('@IsEmail()', 'b')).toBe('isEmail: x must be an email');
    expect(issueOf('@MaxLength(LIMIT)', 'abcd')).toBe(
      'maxLength: x must be shorter than or equal to 3 characters',
    );
  });

  it('publishes all that Swagger published for the class', () => {
    const { schemas } = swagger.generateSchema(classes.Documented);
    const { $defs, ...root } = contract.toJsonSchema(migrate(USUAL).mappers.toDocumented, {
      io: 'input',
      target: 'openapi-3.0',
      components: true,
    });
    const published = JSON.stringify(schemas)
      .replaceAll('#/components/schemas/', '#/$defs/')
      .replace(/"allOf":\[\{(.*?)\}\]/g, '$1');

    expect({ ...$defs, Listing: root }).toMatchObject(JSON.parse(published));
    expect(Object.keys($defs!).sort()).toEqual(['Place', 'Role']);
  });

  it.each(Object.entries(STAYING).map((entry, index) => [...entry, index] as const))(
    'stays for %s',
    (_, cause, index) => {
      const model = models.get(`No${index}`)!;
      expect(translateClass(model, { pipe: USUAL, isConverted: () => true })).toEqual({
        causes: [
          {
            file: model.file,
            line: model.line,
            cause: expect.stringContaining(cause),
            cure: expect.any(String),
          },
        ],
      });
    },
  );
});
