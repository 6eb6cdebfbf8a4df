import 'reflect-metadata';
import {
  Body,
  ConflictException,
  Controller,
  Get,
  Param,
  Post,
  Query,
  VersioningType,
  Version,
  type INestApplication,
  type ModuleMetadata,
  type Type,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import {
  ApiBody,
  ApiHeader,
  ApiNotFoundResponse,
  ApiOkResponse,
  ApiProperty,
  ApiQuery,
  DocumentBuilder,
  SwaggerModule,
  type SwaggerDocumentOptions,
} from '@nestjs/swagger';
import { validate } from '@readme/openapi-parser';
import {
  each,
  file,
  integer,
  lazy,
  mapper,
  nullable,
  number,
  oneOf,
  optional,
  string,
  variant,
  type Mapper,
} from '@remold/core';
import {
  MapBody,
  MapHeaders,
  MapParam,
  MapPipe,
  MapQuery,
  MapResponse,
  RemoldModule,
  withComponents,
} from '@remold/nest';
import { describe, expect, test } from 'vitest';
import { isNest12, moduleOf, post, serve } from '../test/fixtures';

type Json = ReturnType<typeof JSON.parse>;

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const schemaOf = (body: Json) => body.content['application/json'].schema;
const namesIn = (document: Json) => Object.keys(document.components.schemas).sort();
const typed = (...types: unknown[]) => Reflect.metadata('design:paramtypes', types);

const toRole = mapper(oneOf(['admin', 'guest']), { name: 'Rank' });
const toPerson = mapper({ id: integer, name: ['user_name', string] }, { name: 'Person' });
const toNewPerson = mapper({ name: string, role: toRole }, { name: 'CreatePersonDto' });

/** The test compiler emits no parameter types, and Swagger 7 throws without them. */
function emitTypes({ prototype }: Type): void {
  for (const key of Object.getOwnPropertyNames(prototype)) {
    if (!Reflect.hasMetadata('design:paramtypes', prototype, key)) typed()(prototype, key);
  }
}

interface Setup extends SwaggerDocumentOptions {
  readonly configure?: (app: INestApplication) => unknown;
}

async function swaggerDocument(
  metadata: ModuleMetadata,
  openapi: string,
  { configure, ...options }: Setup = {},
): Promise<Json> {
  metadata.controllers?.forEach(emitTypes);
  const app = await NestFactory.create(moduleOf(metadata), { logger: false, abortOnError: false });
  configure?.(app);
  const config = { ...new DocumentBuilder().build(), openapi };
  const document = SwaggerModule.createDocument(app, config, options);
  await app.close();
  return document;
}

/** Also checks that the result is valid, that the input is unchanged, and that a second call is harmless. */
async function converted(original: Json): Promise<Json> {
  const before = JSON.stringify(original);
  const result = withComponents(original);
  const text = JSON.stringify(result);

  expect(JSON.stringify(original)).toBe(before);
  expect(before + text).not.toContain('remold');
  expect(withComponents(original)).toEqual(result);
  expect(withComponents(result)).toEqual(JSON.parse(text));
  expect(await validate(JSON.parse(text))).toMatchObject({ valid: true });
  return JSON.parse(text);
}

describe.each(['3.0.0', '3.1.0'])('OpenAPI %s', (openapi) => {
  const is31 = openapi === '3.1.0';
  const documentOf = async (controllers: Type[], setup?: Setup) =>
    converted(await swaggerDocument({ controllers }, openapi, setup));

  test('a name gets a suffix only if responses use it too, and an enum is one component', async () => {
    @Controller()
    class Routes {
      @Post('a')
      @MapResponse(mapper({ people: each(toPerson), role: toRole }))
      a(@MapBody(toNewPerson) body: unknown, @MapQuery('role', toRole) role: unknown) {
        return [body, role];
      }
      @Post('b') @MapResponse(toPerson) @typed(Object) b(
        @Body(new MapPipe(toPerson)) input: unknown,
      ) {
        return input;
      }
      @Get('c') @MapResponse(toPerson, { fields: true, at: 'items', many: true }) c(
        @MapQuery(mapper({ page: integer }, { name: 'Paging' })) input: unknown,
      ) {
        return input;
      }
    }
    const document = await documentOf([Routes]);
    const { '/a': a, '/b': b, '/c': c } = document.paths;

    expect(namesIn(document)).toEqual([
      'CreatePersonDto',
      'PartialPerson',
      'Person',
      'PersonInput',
      'Rank',
    ]);
    expect(schemaOf(a.post.requestBody)).toEqual(ref('CreatePersonDto'));
    expect(a.post.parameters[0].schema).toEqual(ref('Rank'));
    expect(schemaOf(a.post.responses[201]).properties).toEqual({
      people: { type: 'array', items: ref('Person') },
      role: ref('Rank'),
    });
    expect(schemaOf(b.post.requestBody)).toEqual(ref('PersonInput'));
    expect(schemaOf(c.get.responses[200]).properties.items.items).toEqual(ref('PartialPerson'));
    expect(document.components.schemas.PersonInput.required).toEqual(['id', 'user_name']);
  });

  test('a recursive mapper refers to itself, and a variant has a discriminator', async () => {
    const toTree: Mapper<unknown> = mapper({ kids: each(lazy(() => toTree)) }, { name: 'Tree' });
    const card = mapper({ kind: oneOf(['card']), last4: string }, { name: 'Card' });
    const cash = mapper({ kind: oneOf(['cash']) }, { name: 'Cash' });
    const toPayment = mapper(variant('kind', { card, cash }), { name: 'Payment' });
    @Controller()
    class Routes {
      @Post('a') @MapResponse(toTree) a(@MapBody(toPayment) input: unknown) {
        return input;
      }
    }
    const { Tree, Payment } = (await documentOf([Routes])).components.schemas;

    expect(Tree.properties.kids.items).toEqual(ref('Tree'));
    expect(Payment).toMatchObject({
      oneOf: [ref('Card'), ref('Cash')],
      discriminator: {
        propertyName: 'kind',
        mapping: { card: ref('Card').$ref, cash: ref('Cash').$ref },
      },
    });
  });

  test("keywords are those of the document's version, and no parameter allows null", async () => {
    const note = nullable(string);
    const price = number.with({ above: 0 });
    @Controller()
    class Routes {
      @Get('a/:id')
      @MapResponse(mapper({ note, price }))
      @typed(Number)
      a(
        @Param('id', new MapPipe(price)) id: unknown,
        @MapQuery('note', optional(note)) query: unknown,
        @MapHeaders('x-note', note) header: unknown,
      ) {
        return [id, query, header];
      }
    }
    const { parameters, responses } = (await documentOf([Routes])).paths['/a/{id}'].get;
    const positive = is31 ? { exclusiveMinimum: 0 } : { minimum: 0, exclusiveMinimum: true };

    expect(schemaOf(responses[200]).properties).toEqual({
      note: is31 ? { type: ['string', 'null'] } : { type: 'string', nullable: true },
      price: { type: 'number', ...positive },
    });
    expect(parameters.map(({ schema }: Json) => schema)).toEqual([
      { type: 'number', ...positive },
      { type: 'string' },
      { type: 'string' },
    ]);
  });

  test('names depend on this document alone, under any prefix, version and `include`', async () => {
    const named = (template: object) => mapper(template as never, { name: 'Thing' });
    @Controller('left-out')
    class LeftOut {
      @Get() @MapResponse(named({ hidden: string })) get() {}
    }
    @Controller(['things', 'items'])
    class Things {
      @Version(['1', '2']) @Get(':id') @MapResponse(named({ id: integer })) get(
        @MapParam('id', integer) input: unknown,
      ) {
        return input;
      }
    }
    await documentOf([LeftOut]);
    emitTypes(Things);
    const included = moduleOf({ controllers: [Things] });
    const document = await converted(
      await swaggerDocument({ imports: [included], controllers: [LeftOut] }, openapi, {
        include: [included],
        operationIdFactory: (
          (count) => () =>
            `operation${count++}`
        )(0),
        configure: (app) => app.setGlobalPrefix('api').enableVersioning(),
      }),
    );

    expect(namesIn(document)).toEqual(['Thing']);
    expect(Object.keys(document.paths)).toHaveLength(4);
    for (const { get } of Object.values<Json>(document.paths)) {
      expect(schemaOf(get.responses[200])).toEqual(ref('Thing'));
    }
  });

  test('leaves no component of an operation that another version replaced', async () => {
    @Controller()
    class Routes {
      @Version('1') @Get('a') @MapResponse(mapper({ old: toPerson }, { name: 'Old' })) old() {}
      @Version('2') @Get('a') @MapResponse(toNewPerson) current() {}
    }
    const document = await documentOf([Routes], {
      configure: (app) => app.enableVersioning({ type: VersioningType.HEADER, header: 'v' }),
    });

    expect(namesIn(document)).toEqual(['CreatePersonDto', 'Rank']);
  });

  test("classes and enums keep their names, and the user's refs to them", async () => {
    class Extra {
      @ApiProperty({ type: String }) id!: string;
    }
    @Controller()
    class Routes {
      @Get('a')
      @ApiQuery({ name: 'size', enum: ['s'], enumName: 'Size' })
      @ApiNotFoundResponse({ schema: ref('Extra') })
      @MapResponse(
        mapper({
          extra: mapper({ id: integer }, { name: 'Extra' }),
          size: mapper({ id: integer }, { name: 'Size' }),
        }),
      )
      a() {}
    }
    const document = await documentOf([Routes], { extraModels: [Extra] });
    const { responses } = document.paths['/a'].get;

    expect(namesIn(document)).toEqual(['Extra', 'Extra_2', 'Size', 'Size_2']);
    expect(document.components.schemas.Extra.properties.id).toEqual({ type: 'string' });
    expect(schemaOf(responses[404])).toEqual(ref('Extra'));
    expect(schemaOf(responses[200]).properties).toEqual({
      extra: ref('Extra_2'),
      size: ref('Size_2'),
    });
  });

  test.runIf(isNest12)("the user's refs follow a component to its new name", async () => {
    const toDraft = mapper({ text: string }, { name: 'Draft' });
    const text = ref('DraftInput/properties/text');
    @Controller()
    class Routes {
      @Post('a')
      @ApiNotFoundResponse({ schema: { properties: { draft: ref('DraftInput'), text } } })
      a(@MapBody(toDraft) input: unknown) {
        return input;
      }
    }
    const document = await documentOf([Routes]);

    expect(namesIn(document)).toEqual(['Draft']);
    expect(schemaOf(document.paths['/a'].post.responses[404]).properties).toEqual({
      draft: ref('Draft'),
      text: ref('Draft/properties/text'),
    });
  });

  test('keeps an envelope that the user put around a schema', async () => {
    @Controller()
    class Routes {
      @Get('a') @MapResponse(toPerson) a() {}
    }
    const original = await swaggerDocument({ controllers: [Routes] }, openapi);
    const media = original.paths['/a'].get.responses[200].content['application/json'];
    media.schema = { type: 'object', properties: { data: media.schema } };
    const document = await converted(original);

    expect(namesIn(document)).toEqual(['Person']);
    expect(schemaOf(document.paths['/a'].get.responses[200]).properties).toEqual({
      data: ref('Person'),
    });
  });

  test("keeps what the user's decorators add, and lists a mapped header once", async () => {
    const photo = { type: 'string', format: 'binary' };
    @ApiHeader({ name: 'X-Team', description: 'Yours' })
    @Controller()
    class Routes {
      @Get('a')
      @ApiOkResponse({ description: 'Found', ...(isNest12 && { nullable: true }) } as never)
      @MapResponse(toPerson)
      a(@MapHeaders('x-team', integer) input: unknown) {
        return input;
      }
      @Post('b') @ApiBody({ schema: { properties: { photo } } }) b(
        @MapBody(toNewPerson) input: unknown,
      ) {
        return input;
      }
      @Post('c') c(@MapBody(toNewPerson) input: unknown, @MapBody('scan', file()) scan: unknown) {
        return [input, scan];
      }
    }
    const document = await documentOf([Routes]);
    const { '/a': a, '/b': b, '/c': c } = document.paths;

    expect(a.get.parameters).toMatchObject([
      { name: 'X-Team', description: 'Yours', required: true, schema: { type: 'integer' } },
    ]);
    expect(a.get.responses[200].description).toBe('Found');
    expect(schemaOf(a.get.responses[200])).toEqual(
      isNest12 ? { anyOf: [ref('Person'), expect.anything()] } : ref('Person'),
    );
    expect(schemaOf(b.post.requestBody).properties).toMatchObject({ role: ref('Rank'), photo });
    expect(c.post.requestBody.content['multipart/form-data'].schema.properties).toMatchObject({
      role: ref('Rank'),
      scan: photo,
    });
    expect(namesIn(document)).toEqual(['Person', 'Rank']);
  });

  test('says that a nested field of a form is sent in brackets', async () => {
    const toScan = mapper({ scan: file(), page: ['page.number', integer], title: string });
    @Controller()
    class Routes {
      @Post('scans')
      add(@MapBody(toScan) scan: unknown) {
        return scan;
      }
    }
    const document = await converted(await swaggerDocument({ controllers: [Routes] }, openapi));

    const form = document.paths['/scans'].post.requestBody.content['multipart/form-data'];
    expect(form.encoding).toEqual({ page: { style: 'deepObject', explode: true } });
  });

  test.runIf(isNest12).each([true, false])(
    "documents Nest's own `schema` option (with emitted types: %s)",
    async (hasTypes) => {
      @Controller()
      class Routes {
        @Post('a/:id/:slot')
        @(hasTypes ? typed(Object, Object, Object, Number) : typed())
        a(
          @Body({ schema: toNewPerson }) body: unknown,
          @Query({ schema: mapper({ page: optional(integer) }) }) query: unknown,
          @Param({ schema: mapper({ id: integer }) }) params: unknown,
          @Param('slot', { schema: toRole }) slot: unknown,
        ) {
          return [body, query, params, slot];
        }
      }
      const metadata = { imports: [RemoldModule.forRoot()], controllers: [Routes] };
      const original = await swaggerDocument(metadata, openapi);
      const document = await converted(original);
      const { requestBody, parameters } = document.paths['/a/{id}/{slot}'].post;
      const byName = (a: Json, b: Json) => a.name.localeCompare(b.name);

      expect(JSON.stringify(original)).toContain('"required":["name","role"]');
      expect(namesIn(document)).toEqual(['CreatePersonDto', 'Rank']);
      expect(schemaOf(requestBody)).toEqual(ref('CreatePersonDto'));
      expect(parameters.sort(byName)).toMatchObject([
        { in: 'path', name: 'id', schema: { type: 'integer' } },
        { in: 'query', name: 'page', required: false, schema: { type: 'integer' } },
        { in: 'path', name: 'slot', schema: ref('Rank') },
      ]);
    },
  );
});

test('a deprecated field is a deprecated parameter', async () => {
  const toQuery = mapper({ page: integer }, { docs: { page: { deprecated: true } } });
  @Controller()
  class Routes {
    @Get('a') a(@MapQuery(toQuery) input: unknown) {
      return input;
    }
  }
  const document = await converted(await swaggerDocument({ controllers: [Routes] }, '3.1.0'));

  expect(document.paths['/a'].get.parameters).toMatchObject([{ name: 'page', deprecated: true }]);
});

test.runIf(isNest12)('a controller that only `RemoldModule` documents still answers', async () => {
  @Controller()
  class Routes {
    @Post() add(@Body({ schema: toNewPerson }) body: object) {
      throw new ConflictException(body);
    }
  }
  const { request } = await serve({ imports: [RemoldModule.forRoot()], controllers: [Routes] });

  expect((await request('/', post({}))).status).toBe(409);
});

test('refuses what is no document, such as a function that makes one', () => {
  expect(() => withComponents((() => ({})) as never)).toThrow('SwaggerModule.createDocument()');
});
