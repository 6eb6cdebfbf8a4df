import 'reflect-metadata';
import { Body, Controller, Module, Post, Query } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { integer, mapper, string } from '@remold/core';
import { MapPipe, MapResponse, withComponents } from '@remold/nest';

const toUser = mapper({ id: integer, name: ['user_name', string] }, { name: 'User' });

@Controller('users')
class UsersController {
  @Post()
  @MapResponse(toUser, { many: true })
  create(
    @Body(new MapPipe(toUser)) user: unknown,
    @Query(new MapPipe(mapper({ team: integer }))) query: unknown,
  ) {
    return [user, query];
  }
}

@Module({ controllers: [UsersController] })
class AppModule {}

void NestFactory.create(AppModule, { logger: ['error'] }).then((app) => {
  const document = SwaggerModule.createDocument(app, new DocumentBuilder().build());
  console.log(JSON.stringify({ document, named: withComponents(document) }));
  return app.close();
});
