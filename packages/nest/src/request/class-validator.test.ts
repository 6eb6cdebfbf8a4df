import { isNest12, post, serve } from '../test/fixtures';
import {
  BadRequestException,
  Body,
  Controller,
  Post,
  ValidationPipe,
  type ValidationError,
} from '@nestjs/common';
import { DocumentBuilder, SwaggerModule, type OpenAPIObject } from '@nestjs/swagger';
import {
  boolean,
  date,
  decimal,
  each,
  email,
  integer,
  mapper,
  nullable,
  number,
  oneOf,
  optional,
  string,
  url,
  uuid,
  withDefault,
} from '@remold/core';
import { MapBody } from '@remold/nest';
import { Transform, Type } from 'class-transformer';
import * as is from 'class-validator';
import { expect, test } from 'vitest';

const trimmed = Transform(({ value }) => (typeof value === 'string' ? value.trim() : value));

class LineDto {
  @is.IsString() @is.Matches(/^[A-Z]{3}$/) sku!: string;
  @is.IsInt() @is.Min(1) @is.Max(99) quantity!: number;
}

class OrderDto {
  @is.IsUUID() customerId!: string;
  @is.IsEmail() email!: string;
  @trimmed @is.IsString() @is.Length(2, 10) name!: string;
  @is.IsOptional() @is.IsString() @is.MaxLength(5) note?: string | null;
  @is.IsUrl({ protocols: ['https'], require_protocol: true }) callback!: string;
  @is.IsNumber({ maxDecimalPlaces: 2 }) @is.IsPositive() weight!: number;
  @is.IsDecimal() total!: string;
  @is.IsInt() @is.IsDivisibleBy(6) bottles!: number;
  @is.IsBoolean() gift!: boolean;
  @is.IsIn(['post', 'pickup']) delivery: string = 'post';
  @Type(() => Date) @is.IsDate() due!: Date;
  @is.IsArray() @is.ArrayMaxSize(2) @is.ArrayUnique() @is.IsString({ each: true }) tags!: string[];
  @is.ArrayNotEmpty() @is.ValidateNested() @Type(() => LineDto) lines!: LineDto[];
}

const line = {
  sku: string.strict.with({ pattern: /^[A-Z]{3}$/ }),
  quantity: integer.strict.with({ min: 1, max: 99 }),
};

const toOrder = mapper(
  {
    customerId: uuid,
    email,
    name: string.strict.with({ trim: true, min: 2, max: 10 }),
    note: optional(nullable(string.strict.with({ max: 5 }))),
    callback: url.with({ protocols: ['https'] }),
    weight: number.strict.with({ above: 0, multipleOf: 0.01 }),
    total: decimal,
    bottles: integer.strict.with({ multipleOf: 6 }),
    gift: boolean.strict,
    delivery: withDefault(oneOf(['post', 'pickup']), 'post'),
    due: date,
    tags: each(string.strict, { max: 2, unique: true }),
    lines: each(line, { min: 1 }),
  },
  { name: 'Order', unknownKeys: 'error' },
);

const pathsOf = (errors: ValidationError[], above: string[] = []): string[][] =>
  errors.flatMap(({ property, children }) =>
    children?.length ? pathsOf(children, [...above, property]) : [[...above, property]],
  );

const validation = new ValidationPipe({
  expectedType: OrderDto,
  transform: true,
  whitelist: true,
  forbidNonWhitelisted: true,
  exceptionFactory: (errors) =>
    new BadRequestException({ errors: pathsOf(errors).map((path) => ({ path })) }),
});

@Controller()
class Orders {
  @Post('dto') dto(@Body(validation) order: OrderDto) {
    return order;
  }
  @Post('mapper') mapped(@MapBody(toOrder) order: unknown) {
    return order;
  }
}

const order = {
  customerId: '3f0c9a52-6b1e-4d7a-9c44-0a1b2c3d4e5f',
  email: 'ada@example.com',
  name: ' Ada ',
  callback: 'https://example.com/done',
  weight: 0.07,
  total: '19.90',
  bottles: 12,
  gift: false,
  due: '2026-01-02T03:04:05Z',
  tags: ['a', 'b'],
  lines: [{ sku: 'ABC', quantity: 99 }],
};

async function answersTo(change: object) {
  const { request } = await serve({ controllers: [Orders] });
  const send = async (path: string) => {
    const response = await request(path, post({ ...order, ...change }));
    const body = (await response.json()) as { errors: [{ path: unknown[] }] };
    return { status: response.status, body };
  };
  return { dto: await send('/dto'), mapped: await send('/mapper') };
}

test.each([{}, { note: null }, { note: '' }, { note: '😀😀😀😀😀' }, { delivery: 'pickup' }])(
  'a ported DTO returns the same model for %j',
  async (change) => {
    const { dto, mapped } = await answersTo(change);
    expect(dto.status).toBe(201);
    expect(mapped).toEqual(dto);
  },
);

test.each([
  [{ customerId: '1' }, 'format'],
  [{ email: 'ada' }, 'format'],
  [{ email: undefined }, 'missing'],
  [{ name: ' a ' }, 'too_short'],
  [{ name: 12 }, 'invalid_type'],
  [{ note: 'abcdef' }, 'too_long'],
  [{ callback: 'http://example.com' }, 'format'],
  [{ weight: 0 }, 'too_small'],
  [{ weight: 0.001 }, 'multiple_of'],
  [{ weight: '1' }, 'invalid_type'],
  [{ total: 'much' }, 'format'],
  [{ bottles: 7 }, 'multiple_of'],
  [{ gift: 'true' }, 'invalid_type'],
  [{ delivery: 'drone' }, 'not_a_member'],
  [{ due: 'soon' }, 'format'],
  [{ tags: ['a', 'b', 'c'] }, 'too_long'],
  [{ tags: ['a', 'a'] }, 'not_unique'],
  [{ tags: 'a' }, 'invalid_type'],
  [{ lines: [] }, 'too_short'],
  [{ lines: [{ sku: 'abc', quantity: 1 }] }, 'pattern'],
  [{ lines: [{ sku: 'ABC', quantity: 100 }] }, 'too_large'],
  [{ lines: [{ sku: 'ABC', quantity: 1, price: 0 }] }, 'unknown_key'],
  [{ isPaid: true }, 'unknown_key'],
])('a ported DTO refuses %j at the same field, as %s', async (change, reason) => {
  const { dto, mapped } = await answersTo(change);
  expect([dto.status, mapped.status]).toEqual([400, 400]);
  expect(mapped.body.errors).toMatchObject([{ reason }]);
  // For an item that repeats, the mapper also names its index.
  const [{ path }] = dto.body.errors;
  expect(mapped.body.errors[0].path.slice(0, path.length).map(String)).toEqual(path);
});

test.runIf(isNest12)('Swagger shows the limits of a ported DTO', async () => {
  let document: OpenAPIObject | undefined;
  await serve({ controllers: [Orders] }, undefined, (app) => {
    document = SwaggerModule.createDocument(app, new DocumentBuilder().build());
  });
  expect(document?.components?.schemas?.OrderInput).toMatchObject({
    properties: {
      name: { type: 'string', minLength: 2, maxLength: 10 },
      note: { maxLength: 5, nullable: true },
      weight: { minimum: 0, exclusiveMinimum: true, multipleOf: 0.01 },
      bottles: { type: 'integer', multipleOf: 6 },
      tags: { maxItems: 2, uniqueItems: true },
      lines: {
        minItems: 1,
        items: { properties: { sku: { pattern: '^[A-Z]{3}$' }, quantity: { maximum: 99 } } },
      },
    },
  });
});
