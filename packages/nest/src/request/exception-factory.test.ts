import {
  Body,
  Controller,
  Get,
  HttpException,
  Post,
  Query,
  ValidationPipe,
  type ExecutionContext,
} from '@nestjs/common';
import {
  awaited,
  check,
  date,
  each,
  email,
  integer,
  mapper,
  oneOf,
  onRequest,
  pipe,
  string,
  uuid,
} from '@remold/core';
import { Type } from 'class-transformer';
import * as rules from 'class-validator';
import { describe, expect, test } from 'vitest';
import {
  asValidationErrors,
  MapBody,
  MapHeaders,
  MapPipe,
  MapResponse,
  RemoldModule,
  type RequestIssue,
} from '@remold/nest';
import { platforms, post, serve } from '../test/fixtures';

interface Answer {
  message: string[];
}

const toTags = mapper({ tags: onRequest(each({ id: integer })) });
const tagged = { tags: [{ id: 1 }, { id: 2 }, { id: 3 }] };
const limited = { fields: { maxRecords: 1 } };

@Controller()
class Routes {
  @Post('body') body(@MapBody({ n: integer }) value: unknown) {
    return value;
  }
  @Post('async') later(@MapBody({ n: awaited(integer) }) value: unknown) {
    return value;
  }
  @Get('header') header(@MapHeaders('x-n', integer) value: unknown) {
    return value;
  }
  @Get('pipe') pipe(@Query('n', new MapPipe(integer)) value: unknown) {
    return value;
  }
  @Post('own')
  own(
    @MapBody({ n: integer }, { exceptionFactory: ({ name }) => new HttpException(name, 409) })
    value: unknown,
  ) {
    return value;
  }
  @Get('fields') @MapResponse(toTags, limited) fields() {
    return tagged;
  }
  @Get('async-fields')
  @MapResponse(mapper({ tags: onRequest(awaited(each({ id: integer }))) }), limited)
  laterFields() {
    return tagged;
  }
}

const refuse = (issues: RequestIssue<'headers'>[], host: ExecutionContext) =>
  new HttpException(
    [host.getHandler().name, ...issues.map((one) => `${one.in} ${one.path} ${one.message}`)],
    422,
  );

describe.each(platforms)('on $platform', ({ createAdapter }) => {
  test.each([
    ['a sync', refuse],
    ['an async', async (...given: Parameters<typeof refuse>) => refuse(...given)],
  ])('%s factory answers every kind of bad request', async (_, exceptionFactory) => {
    const imports = [RemoldModule.forRoot({ exceptionFactory, message: () => 'nein' })];
    const { request, logged } = await serve({ imports, controllers: [Routes] }, createAdapter());
    const answer = async (path: string, init?: RequestInit) => {
      const response = await request(path, init);
      const body = (await response.json()) as Answer;
      return [response.status, body.message ?? body].flat();
    };
    expect(await answer('/body', post({}))).toEqual([422, 'body', 'body n nein']);
    expect(await answer('/async', post({}))).toEqual([422, 'later', 'body n nein']);
    expect(await answer('/header')).toEqual([422, 'header', 'headers x-n nein']);
    expect(await answer('/pipe?n=x')).toEqual([422, 'pipe', 'query n nein']);
    expect(await answer('/fields?fields=no')).toEqual([422, 'fields', 'query fields nein']);
    expect(await answer('/fields?fields=tags')).toEqual([422, 'fields', 'query fields nein']);
    expect(await answer('/async-fields?fields=tags')).toEqual([
      422,
      'laterFields',
      'query fields nein',
    ]);
    expect(await answer('/own', post({}))).toEqual([409, 'MappingError']);
    expect(logged).toEqual([]);
  });
});

test('a factory that returns nothing leaves the usual 400', async () => {
  const imports = [RemoldModule.forRoot({ exceptionFactory: () => undefined })];
  const { request } = await serve({ imports, controllers: [Routes] });
  expect(await (await request('/body', post({}))).json()).toMatchObject({
    statusCode: 400,
    message: ['n: is required'],
  });
});

class Line {
  @rules.IsInt() count!: number;
}

class Order {
  @rules.IsEmail() email!: string;
  @rules.MinLength(8) password!: string;
  @rules.IsUUID() id!: string;
  @rules.IsDefined() name!: string;
  @rules.Max(5) stars!: number;
  @rules.IsPositive() price!: number;
  @rules.IsIn(['a']) kind!: string;
  @rules.Matches(/^a/) code!: string;
  @rules.MinDate(new Date('2020-01-01')) @Type(() => Date) day!: Date;
  @rules.IsAlpha(undefined, { message: 'must be letters' }) word!: string;
  @rules.ValidateNested() @Type(() => Line) lines!: Line[];
}

const toOrder = mapper(
  {
    email,
    password: string.with({ min: 8 }),
    id: uuid,
    name: string,
    stars: integer.with({ max: 5 }),
    price: integer.with({ above: 0 }),
    kind: oneOf(['a']),
    code: string.with({ pattern: /^a/ }),
    day: date.with({ min: '2020-01-01' }),
    word: pipe(
      string,
      check((text) => rules.isAlpha(text), 'must be letters', { reason: 'isAlpha' }),
    ),
    lines: each({ count: integer }),
  },
  { unknownKeys: 'error' },
);

/** What the same factory answers to the same body, behind `ValidationPipe` and behind a mapper. */
async function answersOf(factory: (errors: rules.ValidationError[]) => unknown) {
  const options = { whitelist: true, forbidNonWhitelisted: true, exceptionFactory: factory };
  @Controller()
  class Orders {
    @Post('old') old(
      @Body(new ValidationPipe({ ...options, expectedType: Order })) value: unknown,
    ) {
      return value;
    }
    @Post('new') mapped(@MapBody(toOrder) value: unknown) {
      return value;
    }
  }
  const { request } = await serve({
    imports: [
      RemoldModule.forRoot({ exceptionFactory: (issues) => factory(asValidationErrors(issues)) }),
    ],
    controllers: [Orders],
  });
  const body = post({
    ...{ email: 'x', password: 'x', id: 'x', stars: 6, price: 0, kind: 'x', code: 'x' },
    ...{ day: '2019-01-01', word: '1', lines: [{ count: 1 }, { count: 'x' }], extra: 1 },
  });
  return Promise.all(
    ['/old', '/new'].map(async (path) => (await request(path, body)).json()),
  ) as Promise<[Answer, Answer]>;
}

test('an existing factory sees the same tree and constraint names', async () => {
  const namesOf = (errors: rules.ValidationError[]): object =>
    Object.fromEntries(
      errors.map(({ property, children, constraints }) => [
        property,
        children?.length ? namesOf(children) : Object.keys(constraints!),
      ]),
    );
  const [old, mapped] = await answersOf((errors) => new HttpException(namesOf(errors), 422));
  expect(mapped).toEqual(old);
  expect(mapped).toMatchObject({ lines: { 1: { count: ['isInt'] } }, word: ['isAlpha'] });
});

test("Nest's default factory names each field, and keeps the app's own messages", async () => {
  const [old, mapped] = await answersOf(new ValidationPipe().createExceptionFactory());
  expect({ ...mapped, message: mapped.message.length }).toEqual({ ...old, message: 12 });
  expect(old.message).toEqual(expect.arrayContaining(['must be letters']));
  expect(mapped.message).toEqual(
    expect.arrayContaining([
      'name is required',
      'lines.1.count must be an integer',
      'extra is not allowed',
      'must be letters',
    ]),
  );
});

test('no issue is lost to another of its name, or for lack of a path', () => {
  const issue = {
    in: 'body',
    code: 'invalid_value',
    reason: 'check',
    params: {},
    path: [],
  } as const;
  const issues = ['is odd', 'Too late'].map((message) => ({ ...issue, message }));
  expect(asValidationErrors(issues)).toEqual([
    { property: 'body', children: [], constraints: { check: 'body is odd; Too late' } },
  ]);
});
