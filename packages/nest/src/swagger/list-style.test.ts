import { serve } from '../test/fixtures';
import { Controller, Get } from '@nestjs/common';
import { ApiQuery, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import {
  each,
  integer,
  mapper,
  nullable,
  optional,
  split,
  string,
  withDefault,
} from '@remold/core';
import { MapQuery, RemoldModule } from '@remold/nest';
import { expect, test } from 'vitest';

const toFilter = mapper({
  comma: split(',', integer, { max: 5 }),
  space: optional(nullable(split(' ', string))),
  pipe: withDefault(split('|', string), []),
  other: optional(split(';', string)),
  repeated: optional(each(string)),
  declared: optional(split(',', string)),
});

@Controller()
class Search {
  @Get()
  @ApiQuery({ name: 'declared', explode: true })
  find(@MapQuery(toFilter) filter: object) {
    return filter;
  }
}

test('split is documented with the style that it reads', async () => {
  let parameters: { name: string; style?: string; explode?: boolean; schema?: object }[] = [];
  const { get } = await serve(
    { imports: [RemoldModule.forRoot()], controllers: [Search] },
    undefined,
    (app) => {
      const { paths } = SwaggerModule.createDocument(app, new DocumentBuilder().build());
      parameters = paths['/']!.get!.parameters as typeof parameters;
    },
  );

  expect(
    Object.fromEntries(parameters.map(({ name, style, explode }) => [name, [style, explode]])),
  ).toEqual({
    comma: ['form', false],
    space: ['spaceDelimited', false],
    pipe: ['pipeDelimited', false],
    other: [undefined, undefined],
    repeated: [undefined, undefined],
    declared: ['form', true],
  });
  expect(parameters.find(({ name }) => name === 'comma')?.schema).toMatchObject({
    type: 'array',
    items: { type: 'integer' },
    maxItems: 5,
  });
  expect(await get('/?comma=1,2&comma=3&space=a%20b&pipe=c|d&other=e&other=f')).toEqual({
    comma: [1, 2, 3],
    space: ['a', 'b'],
    pipe: ['c', 'd'],
    other: ['e', 'f'],
  });
});
