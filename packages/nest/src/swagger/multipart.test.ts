import { serve } from '../test/fixtures';
import { Controller, Post } from '@nestjs/common';
import {
  ApiBody,
  ApiConsumes,
  ApiProperty,
  SwaggerModule,
  type OpenAPIObject,
} from '@nestjs/swagger';
import { each, file, mapper, optional, string } from '@remold/core';
import { MapBody } from '@remold/nest';
import { expect, test } from 'vitest';

const BINARY = { type: 'string', format: 'binary' } as const;
const toTitle = mapper({ title: string });

class Scan {
  @ApiProperty(BINARY) scan!: unknown;
}

class WholeForm extends Scan {
  @ApiProperty({ type: String }) title!: string;
}

@Controller()
class Uploads {
  @Post('mapped')
  mapped(@MapBody(mapper({ title: string, scan: file() })) body: object) {
    return body;
  }

  @Post('apart')
  apart(@MapBody(toTitle) text: object, @MapBody('scan', file()) scan: object) {
    return { ...text, scan };
  }

  @Post('schema')
  @ApiConsumes('multipart/form-data')
  @ApiBody({ schema: { type: 'object', properties: { scan: BINARY }, required: ['scan'] } })
  schema(@MapBody(toTitle) body: object) {
    return body;
  }

  @Post('class')
  @ApiConsumes('multipart/form-data')
  @ApiBody({ type: Scan, description: 'A scan' })
  byClass(@MapBody(toTitle) body: object) {
    return body;
  }

  @Post('whole-class')
  @ApiConsumes('multipart/form-data')
  @ApiBody({ type: WholeForm })
  wholeClass(@MapBody(toTitle) body: object) {
    return body;
  }

  @Post('list')
  list(@MapBody('extras', optional(each(file()))) body: object) {
    return body;
  }

  @Post('json')
  json(@MapBody(toTitle) body: object) {
    return body;
  }
}

async function requestBodies() {
  let paths: OpenAPIObject['paths'];
  await serve({ controllers: [Uploads] }, undefined, (app) => {
    ({ paths } = SwaggerModule.createDocument(app, { info: { title: '', version: '' } } as never));
  });
  return (path: string) => JSON.parse(JSON.stringify(paths[path]?.post?.requestBody));
}

test.each(['/mapped', '/apart', '/schema', '/class'])(
  '%s is a form with all its fields',
  async (path) => {
    const schema = {
      type: 'object',
      properties: { title: { type: 'string' }, scan: BINARY },
      required: ['title', 'scan'],
    };
    const { content, required } = (await requestBodies())(path);

    expect(content).toEqual({ 'multipart/form-data': { schema } });
    expect(required).toBe(true);
  },
);

test('what was declared stays, and so does a route with no file', async () => {
  const bodyOf = await requestBodies();

  expect(bodyOf('/class').description).toBe('A scan');
  expect(bodyOf('/whole-class').content['multipart/form-data'].schema).toEqual({
    $ref: '#/components/schemas/WholeForm',
  });
  expect(bodyOf('/list').content['multipart/form-data'].schema.properties.extras).toMatchObject({
    type: 'array',
    items: BINARY,
  });
  expect(Object.keys(bodyOf('/json').content)).toEqual(['application/json']);
});
