import 'reflect-metadata';
import { Controller, Get } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ApiResponse, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { mapper, string } from '@remold/core';
import { withJsonSchema } from '@remold/core/contract';
import { MapResponse, withComponents } from '@remold/nest';
import { expect, test } from 'vitest';
import { moduleOf, row, toUser } from '../test/fixtures';

const toRefusal = mapper({ title: string }, { name: 'Refusal' });
const toDraft = mapper({ text: string }, { name: 'Draft' });

const json = (schema: object) => ({ content: { 'application/json': { schema } } });
const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });

test('a named mapper in `@ApiResponse({ standardSchema })` becomes a component', async () => {
  // Only Swagger 12 has this option in its types.
  const Responds = (options: object) => ApiResponse(options as never);

  @Controller()
  class Routes {
    @Get('user')
    @MapResponse(toUser)
    @Responds({ status: 404, description: 'Gone', standardSchema: withJsonSchema(toRefusal) })
    user() {
      return row;
    }

    @Get('drafts')
    @Responds({ status: 200, standardSchema: toDraft, isArray: true })
    drafts() {
      return [];
    }
  }
  const app = await NestFactory.create(moduleOf({ controllers: [Routes] }), { logger: false });
  const { paths, components } = withComponents(
    SwaggerModule.createDocument(app, new DocumentBuilder().build()),
  );
  await app.close();

  expect(Object.keys(components?.schemas ?? {})).toEqual(['Draft', 'Refusal']);
  expect(paths['/user']?.get?.responses).toMatchObject({
    200: json({ required: ['id', 'name'] }),
    404: { description: 'Gone', ...json(ref('Refusal')) },
  });
  expect(paths['/drafts']?.get?.responses).toMatchObject({
    200: json({ type: 'array', items: ref('Draft') }),
  });
});
