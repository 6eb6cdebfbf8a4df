import 'reflect-metadata';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { TeamsController } from './teams.controller.js';
import { PeopleController, RequestsController, UsersController } from './users.controller.js';

@Module({ controllers: [UsersController, RequestsController, PeopleController, TeamsController] })
class AppModule {}

/** Prints the document. An argument names a generated metadata file to load first. */
async function main(metadataFile?: string) {
  const app = await NestFactory.create(AppModule, { logger: ['error'] });
  if (metadataFile) {
    const { default: exported } = await import(metadataFile);
    await SwaggerModule.loadPluginMetadata(exported.default ?? exported);
  }
  console.log(JSON.stringify(SwaggerModule.createDocument(app, new DocumentBuilder().build())));
  await app.close();
}

void main(process.argv[2]);
