import 'reflect-metadata';
import { Body, Controller, Get, Post, Query, type Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ApiProperty, ApiPropertyOptional, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { validate } from '@readme/openapi-parser';
import { each, mapper, optional } from '@remold/core';
import { toJsonSchema } from '@remold/core/contract';
import { MapBody, MapQuery, MapResponse, withComponents } from '@remold/nest';
import { fromClass } from '@remold/nest/class-validator';
import { describe, expect, test } from 'vitest';
import { moduleOf } from '../test/fixtures';

enum Size {
  Small = 'small',
  Large = 'large',
}

class Label {
  static _OPENAPI_METADATA_FACTORY() {
    return {
      text: { required: true, type: () => String, maxLength: 9 },
      size: { required: false, enum: Size },
    };
  }
}

class Crate {
  @ApiProperty({ type: Number, minimum: 0, exclusiveMinimum: true, example: 2 }) weight!: number;
  @ApiPropertyOptional({ enum: Size, enumName: 'CrateSize' }) size?: Size;
  @ApiProperty({ type: Label, nullable: true }) label!: Label | null;
  @ApiPropertyOptional({ type: () => [Crate], maxItems: 3 }) contents?: Crate[];
}

class CrateFilter {
  @ApiPropertyOptional({ type: Number, description: 'From 1', minimum: 1 }) page?: number;
  @ApiProperty({ enum: Size, enumName: 'CrateSize' }) size!: Size;
  @ApiPropertyOptional({ enum: Size, enumName: 'CrateSize', isArray: true }) not?: Size[];
}

test('JSON Schema comes from the decorators and the plugin, with each class defined once', () => {
  const step = mapper({ first: fromClass(Crate), second: optional(fromClass(Crate)) });
  const { properties, $defs } = toJsonSchema(step, { io: 'input' });

  expect(properties).toMatchObject({ first: { $ref: '#/$defs/Crate' } });
  expect(Object.keys($defs as object)).toEqual(['Crate', 'Label']);
  expect($defs).toMatchObject({
    Crate: {
      required: ['weight', 'label'],
      properties: {
        weight: { type: 'number', exclusiveMinimum: 0, examples: [2] },
        size: { type: 'string', enum: ['small', 'large'] },
        label: { anyOf: [{ $ref: '#/$defs/Label' }, { type: 'null' }] },
        contents: { type: 'array', maxItems: 3, items: { $ref: '#/$defs/Crate' } },
      },
    },
    Label: {
      required: ['text'],
      properties: { text: { type: 'string', maxLength: 9 }, size: { enum: ['small', 'large'] } },
    },
  });
});

@Controller('old')
class Old {
  @Post() add(@Body() crate: Crate) {
    return crate;
  }
  @Get() find(@Query() filter: CrateFilter) {
    return filter;
  }
}
// The test compiler emits no types.
Reflect.defineMetadata('design:paramtypes', [Crate], Old.prototype, 'add');
Reflect.defineMetadata('design:paramtypes', [CrateFilter], Old.prototype, 'find');

const toLoad = mapper({ crates: each(fromClass(Crate)) });

@Controller('new')
class New {
  @Post() add(@MapBody(fromClass(Crate, { async: true })) crate: Crate) {
    return crate;
  }
  @Get() find(@MapQuery(fromClass(CrateFilter)) filter: CrateFilter) {
    return filter;
  }
  @Post('load') @MapResponse(toLoad) load(@MapBody(toLoad) load: unknown) {
    return load;
  }
}

for (const key of ['add', 'find', 'load']) {
  Reflect.defineMetadata('design:paramtypes', [Object], New.prototype, key);
}

async function documentOf(...controllers: Type[]) {
  const app = await NestFactory.create(moduleOf({ controllers }), { logger: false });
  const document = SwaggerModule.createDocument(app, new DocumentBuilder().build());
  await app.close();
  return document;
}

describe.each([
  { name: 'Swagger', finish: <Document>(document: Document) => document },
  { name: 'withComponents', finish: withComponents },
])('$name', ({ finish }) => {
  test.each([[[New]], [[Old, New]], [[New, Old]]])(
    "publishes the class's own components: %#",
    async (controllers) => {
      const sent = (document: unknown) => JSON.parse(JSON.stringify(document));
      const before = sent(await documentOf(Old));
      const after = sent(finish(await documentOf(...controllers)));
      const crates = { items: { $ref: '#/components/schemas/Crate' } };
      const load = { content: { 'application/json': { schema: { properties: { crates } } } } };

      expect(after.components).toEqual(before.components);
      expect(after.paths['/new'].post.requestBody).toEqual(before.paths['/old'].post.requestBody);
      expect(after.paths['/new'].get.parameters).toMatchObject(before.paths['/old'].get.parameters);
      expect(after.paths['/new/load'].post).toMatchObject({
        requestBody: load,
        responses: { 201: load },
      });
      expect(await validate(after)).toMatchObject({ valid: true });
    },
  );
});
