// Nest is not a dependency of the benchmark: this file and @remold/nest share the workspace's copy.
import 'reflect-metadata';
import {
  ClassSerializerInterceptor,
  Controller,
  Get,
  Module,
  UseInterceptors,
} from '@nestjs/common';
import { NestFactory, Reflector } from '@nestjs/core';
import { MapResponse } from '@remold/nest';
import transformerPackage from 'class-transformer';
import { decorated } from '../contenders/class-transformer.mjs';
import { toUser } from '../contenders/hand-written.mjs';
import { load } from '../contenders/index.mjs';
import { users } from '../data/users.mjs';

const routes = {
  async remold(rows) {
    const remold = await load('remold');
    remold.verify();
    return { handler: () => rows, decorators: [MapResponse(remold.user())] };
  },
  'class-transformer'(rows) {
    const as = (name) => [transformerPackage.Expose({ name })];
    const User = decorated({
      user_id: as('id'),
      first_name: as('firstName'),
      last_name: as('lastName'),
      email_address: as('email'),
      is_active: as('isActive'),
      login_count: as('logins'),
      password_hash: [transformerPackage.Exclude()],
    });
    // Instances, as an ORM gives them, spare the interceptor a second pass.
    const entities = rows.map((row) => Object.assign(new User(), row));
    const interceptor = new ClassSerializerInterceptor(new Reflector(), { transformerPackage });
    return { handler: () => entities, decorators: [UseInterceptors(interceptor)] };
  },
  'hand-written': (rows) => ({ handler: () => rows.map(toUser), decorators: [] }),
};

/** Serves one route on a free port, and gives its address. */
export async function serve({ id, count }) {
  const { handler, decorators } = await routes[id](users(count));
  class UsersController {
    list() {
      return handler();
    }
  }
  const { prototype } = UsersController;
  const descriptor = Object.getOwnPropertyDescriptor(prototype, 'list');
  Object.defineProperty(
    prototype,
    'list',
    Reflect.decorate([Get(), ...decorators], prototype, 'list', descriptor),
  );
  Controller('users')(UsersController);

  class AppModule {}
  Module({ controllers: [UsersController] })(AppModule);
  const app = await NestFactory.create(AppModule, { logger: ['error'] });
  await app.listen(0, '127.0.0.1');
  return `${await app.getUrl()}/users`;
}
