import 'reflect-metadata';
import {
  Controller,
  Get,
  Post,
  ValidationPipe,
  type Type as Class,
  type ValidationError,
} from '@nestjs/common';
import {
  each,
  fallback,
  mapper,
  narrow,
  optional,
  partial,
  reverse,
  string,
  tolerant,
  type SafeResult,
} from '@remold/core';
import { audit, readsOf } from '@remold/core/contract';
import { stringifier } from '@remold/core/json';
import { MapBody, MapQuery } from '@remold/nest';
import { fromClass, type FromClassOptions } from '@remold/nest/class-validator';
import { Type } from 'class-transformer';
import {
  IsInt,
  IsOptional,
  IsString,
  Length,
  useContainer,
  Validate,
  ValidateNested,
  ValidatorConstraint,
} from 'class-validator';
import { describe, expect, onTestFinished, test } from 'vitest';
import { isNest12, platforms, post, serve } from '../test/fixtures';

class Address {
  @Length(5, 5, { message: 'a zip code has five digits' }) zip!: string;
  @IsOptional() @IsInt({ groups: ['strict'] }) @Type(() => Number) floor?: number;

  get region(): string {
    return this.zip.slice(0, 2);
  }
}

class Customer {
  @IsString() name!: string;
  @IsOptional() @ValidateNested() @Type(() => Address) home?: Address;
  @IsOptional() @ValidateNested({ each: true }) @Type(() => Address) others?: Address[];
  @IsOptional() notes?: unknown;
}

class Undecorated {}

const toOrder = mapper({ id: string, address: ['ship_to', fromClass(Address)] });
const order = { id: 'a', ship_to: { zip: '12345', secret: 1 } };
const badOrder = { id: 'a', ship_to: { zip: '1' } };

const withPrototypeKeys =
  '{"name":"a","__proto__":{"x":1},"constructor":"x","notes":{"constructor":1,"prototype":2}}';

const issuesIn = (result: SafeResult<unknown>) => (result.ok ? [] : result.error.issues);

describe('judges as ValidationPipe does', () => {
  const flatten = (errors: ValidationError[], parent: string[] = []): string[] =>
    errors.flatMap(({ property, constraints = {}, children = [] }) => [
      ...Object.keys(constraints).map((name) => `${[...parent, property].join('.')} ${name}`),
      ...flatten(children, [...parent, property]),
    ]);
  const addresses = ['{"zip":"12345","floor":"2","x":1}', '{"zip":"12345","floor":"a"}', '{}'];
  const bodies = [
    '{}',
    '{"name":1,"role":"admin"}',
    '{"name":"a","role":"admin"}',
    // Older pipes strip only some of these keys.
    ...(isNest12 ? [withPrototypeKeys] : []),
    ...[...addresses, 'null', '3', '[]'].flatMap((address) => [
      `{"name":"a","home":${address}}`,
      `{"name":"a","others":[{"zip":"12345"},${address}]}`,
    ]),
  ];

  test.each<FromClassOptions>([
    { transform: true, whitelist: true },
    { transform: true, whitelist: false },
    { transform: false, whitelist: true },
    ...(isNest12 ? [{ transform: false }] : []),
    { transform: true, whitelist: true, forbidNonWhitelisted: true },
    { transform: true, whitelist: true, groups: ['strict'] },
    { transform: true, whitelist: true, skipMissingProperties: true, stopAtFirstError: true },
    { transform: true, whitelist: true, transformOptions: { excludePrefixes: ['no'] } },
  ])('with %j', async (options) => {
    const pipe = new ValidationPipe({ ...options, exceptionFactory: (errors) => flatten(errors) });
    for (const metatype of [Customer, Undecorated] as Class<object>[]) {
      const step = fromClass(metatype, { whitelist: false, ...options, async: false });
      const map = mapper({ body: step });
      for (const text of bodies) {
        const expected = await pipe.transform(JSON.parse(text), { type: 'body', metatype }).then(
          (value: unknown) => ({ value }),
          (failed: unknown) => ({ failed }),
        );
        const body: unknown = JSON.parse(text);
        const result = map.safe({ body });
        const failed = issuesIn(result).map(
          ({ path, params }) => `${path.slice(1).join('.')} ${String(params.constraint)}`,
        );

        expect(result.ok ? { value: result.value.body } : { failed }, text).toStrictEqual(expected);
        expect(JSON.stringify(body)).toBe(text);
      }
    }
  });
});

test('returns an instance without undeclared keys, before and after code is generated', () => {
  for (let run = 0; run < 120; run++) {
    const { address } = toOrder(order);
    expect([address.region, JSON.stringify(address)]).toEqual(['12', '{"zip":"12345"}']);
    expect(issuesIn(toOrder.safe(badOrder))).toMatchObject([
      {
        code: 'invalid_value',
        reason: 'isLength',
        params: { constraint: 'isLength' },
        path: ['address', 'zip'],
        sourcePath: ['ship_to', 'zip'],
        message: expect.stringMatching(/: a zip code has five digits$/),
      },
    ]);
  }
  expect(stringifier(toOrder)(order)).toBe('{"id":"a","address":{"zip":"12345"}}');
});

test('strips prototype keys at every depth, even without `whitelist`', () => {
  const map = mapper({ body: fromClass(Customer, { whitelist: false }) });
  const { body } = map({ body: JSON.parse(withPrototypeKeys) });

  expect(Object.getPrototypeOf(body)).toBe(Customer.prototype);
  expect(JSON.stringify(body)).toBe('{"name":"a","notes":{}}');
});

test('an issue has a code, and a number for an index', () => {
  const map = mapper({ all: each(fromClass(Customer, { forbidNonWhitelisted: true })) });

  expect(issuesIn(map.safe({ all: [{ name: 'a', role: 1, others: [{}] }] }))).toMatchObject([
    { code: 'unknown_key', path: ['all', 0, 'role'] },
    { code: 'missing', path: ['all', 0, 'others', 0, 'zip'] },
  ]);
});

test.each([[null], ['text'], [1], [[]], [new Date(0)], [new Uint8Array(1)]])(
  'refuses %j',
  (value) => {
    const result = mapper({ value: fromClass(Undecorated) }).safe({ value });
    expect(issuesIn(result)).toMatchObject([{ code: 'invalid_type', path: ['value'] }]);
  },
);

test('is required unless it is optional', () => {
  const map = mapper({ a: fromClass(Undecorated), b: optional(fromClass(Address)) });
  expect(issuesIn(map.safe({}))).toMatchObject([{ code: 'missing', path: ['a'] }]);
});

test('refuses a missing class and an unknown option', () => {
  expect(() => fromClass(undefined as never)).toThrow('lazy(() => fromClass(');
  expect(() => fromClass(Address, { whiteList: true } as never)).toThrow('no option whiteList');
});

describe('is one value to the derived mappers', () => {
  test('partial lets it be left out, and validates it whole', () => {
    expect(partial(toOrder)({})).toEqual({});
    expect(partial(toOrder)({ ship_to: { zip: '12345' } }).address).toBeInstanceOf(Address);
    expect(issuesIn(partial(toOrder).safe({ ship_to: {} }))).toMatchObject([
      { path: ['address', 'zip'] },
    ]);
  });

  test('reverse refuses it', () => {
    expect(() => reverse(toOrder as never)).toThrow('address');
  });

  test('narrow selects all of it or none', () => {
    expect(narrow(toOrder, { fields: 'id' })(badOrder)).toEqual({ id: 'a' });
    expect(narrow(toOrder, { fields: 'address' })(order)).toEqual({ address: { zip: '12345' } });
    expect(() => narrow(toOrder, { fields: 'address.zip' })).toThrow('no field "address.zip"');
  });

  test('tolerant drops it whole', () => {
    const reasons: unknown[] = [];
    const map = tolerant(mapper({ address: optional(fromClass(Address)) }), {
      onIssue: ({ issue }) => void reasons.push(issue.reason),
    });
    expect([map({ address: { zip: '1' } }), reasons]).toEqual([{}, ['isLength']]);
  });

  test('audit reports its issues, and readsOf needs all of it', () => {
    expect(JSON.stringify(audit(toOrder, [order, badOrder]))).toContain('five digits');
    expect(readsOf(toOrder)).toEqual(readsOf(mapper({ id: string, address: ['ship_to', Object] })));
  });
});

@ValidatorConstraint({ name: 'isFree', async: true })
class IsFree {
  constructor(readonly taken = ['ada']) {}

  async validate(name: string) {
    if (name === 'outage') throw new Error('the database is down');
    return !this.taken.includes(name);
  }

  defaultMessage = () => 'is taken';
}

class Signup {
  @Validate(IsFree) name!: string;
}

class Team {
  @ValidateNested() @Type(() => Signup) owner!: Signup;
}

describe('async constraints', () => {
  test('are awaited with `async`, and come from the container', async () => {
    const container = { get: (type: unknown) => type === IsFree && new IsFree(['bob']) };
    useContainer(container, { fallback: true });
    onTestFinished(() => useContainer(undefined as never));
    const map = mapper({ user: fromClass(Signup, { async: true }) });

    expect((await map.async({ user: { name: 'ada' } })).user).toBeInstanceOf(Signup);
    await expect(map.async({ user: { name: 'bob' } })).rejects.toMatchObject({
      issues: [{ reason: 'isFree', path: ['user', 'name'] }],
    });
  });

  test('are refused at once where they are declared', () => {
    expect(() => fromClass(Signup)).toThrow(
      'Signup.name has an async constraint; write fromClass(Signup, { async: true })',
    );
  });

  test('fail the mapping where they are nested or undeclared, despite a fallback', () => {
    @ValidatorConstraint()
    class Undeclared {
      validate = () => Promise.reject(new Error('unhandled'));
    }
    class Hidden {
      @Validate(Undeclared) owner: unknown;
    }
    for (const model of [Team, Hidden] as Class<object>[]) {
      const map = mapper({ team: fallback(fromClass(model), null) });
      expect(issuesIn(map.safe({ team: { owner: { name: 'ada' } } }))).toMatchObject([
        { code: 'async_step', message: expect.stringContaining('{ async: true }') },
      ]);
    }
  });
});

test.each(platforms)('maps a whole body or query on $platform', async ({ createAdapter }) => {
  @Controller()
  class Routes {
    @Post('body') body(@MapBody(fromClass(Address)) { region }: Address) {
      return { region };
    }
    @Get('query') query(@MapQuery(fromClass(Address)) address: Address) {
      return { ...address, region: address.region };
    }
    @Post('async') async(@MapBody(fromClass(Team, { async: true })) team: Team) {
      return team;
    }
    @Post('sync') sync(@MapBody(fromClass(Team)) team: Team) {
      return team;
    }
  }
  const { request, get } = await serve({ controllers: [Routes] }, createAdapter());
  const send = async (path: string, body: unknown) => (await request(path, post(body))).json();
  const team = (name: string) => ({ owner: { name } });

  expect(await send('/body', { zip: '12345' })).toEqual({ region: '12' });
  expect(await send('/body', [])).toMatchObject({ message: ['must be an object'] });
  expect(await send('/body', { zip: '1' })).toMatchObject({
    statusCode: 400,
    errors: [{ in: 'body', path: ['zip'], message: 'a zip code has five digits' }],
  });
  expect(await get('/query?zip=12345&floor=2&x=1')).toEqual({
    zip: '12345',
    floor: 2,
    region: '12',
  });
  expect(await send('/async', team('bob'))).toEqual(team('bob'));
  expect(await send('/async', team('ada'))).toMatchObject({ message: ['owner.name: is taken'] });
  expect(await send('/async', team('outage'))).toMatchObject({ statusCode: 500 });
  expect(await send('/sync', team('ada'))).toMatchObject({ statusCode: 500 });
});
