import 'reflect-metadata';
import { Controller, Get, Module, Param } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { integer, mapper, string } from '@remold/core';
import { MapPipe, MapResponse } from '@remold/nest';

const toUser = mapper({ id: integer, name: ['user_name', string] });

@Controller()
class UsersController {
  @Get(':id')
  @MapResponse(toUser)
  find(@Param('id', new MapPipe(integer)) id: number) {
    return { id, user_name: 'ada', password: 'secret' };
  }
}

@Module({ controllers: [UsersController] })
class AppModule {}

void NestFactory.create(AppModule, { logger: ['error'], forceCloseConnections: true }).then(
  async (app) => {
    await app.listen(0, '127.0.0.1');
    const url = await app.getUrl();
    const user = await (await fetch(`${url}/7`)).json();
    console.log(JSON.stringify({ user, refused: (await fetch(`${url}/seven`)).status }));
    await app.close();
  },
);
