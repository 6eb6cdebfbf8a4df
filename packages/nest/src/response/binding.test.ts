import { platforms, row, serve, toUser, user } from '../test/fixtures';
import { Controller, Get, Injectable, Redirect, Res, Scope, UseInterceptors } from '@nestjs/common';
import { mapper, string } from '@remold/core';
import { MappingInterceptor, MapResponse } from '@remold/nest';
import { of } from 'rxjs';
import { describe, expect, test } from 'vitest';

const toAccount = mapper({ password: string });
const shared = new MappingInterceptor(toUser);

/** Replaces the handler and copies no metadata, as hand-written decorators do. */
const Wrapped: MethodDecorator = (_target, _key, descriptor: PropertyDescriptor) => {
  const handler = descriptor.value;
  descriptor.value = function (...args: unknown[]) {
    return handler.apply(this, args);
  };
};

@Injectable({ scope: Scope.REQUEST })
class UserInterceptor extends MappingInterceptor {
  constructor() {
    super(toUser);
  }
}

@Controller()
class Plain {
  @Get('plain') plain() {
    return row;
  }
  @Get('wrapped') @Wrapped @MapResponse(toUser) wrapped() {
    return row;
  }
  @Get('manual') @MapResponse(toUser) @Wrapped manual(@Res() res: { send(body: unknown): void }) {
    res.send(user);
    return res;
  }
  @Get('nowhere') @Redirect(null as never) @MapResponse(toUser) nowhere() {
    return row;
  }
  @Get('emitted-promise') @MapResponse(toUser) emittedPromise() {
    return of(Promise.resolve(row));
  }
}

@Controller()
@MapResponse(toAccount)
class Accounts {
  @Get('subclass') @UseInterceptors(UserInterceptor) subclass() {
    return row;
  }
}

@Controller()
@UseInterceptors(shared)
class Twice {
  @Get('twice') @UseInterceptors(shared) twice() {
    return row;
  }
}

describe.each(platforms)('on $platform', ({ createAdapter }) => {
  test.each(['/wrapped', '/manual', '/nowhere', '/emitted-promise', '/subclass', '/twice'])(
    '%s sends the user',
    async (path) => {
      const { get, logged } = await serve(
        { controllers: [Plain, Accounts, Twice] },
        createAdapter(),
      );
      expect(await get(path)).toEqual(user);
      expect(logged).toEqual([]);
    },
  );

  test('of two global interceptors, the later one maps', async () => {
    const { get } = await serve({ controllers: [Plain] }, createAdapter(), (app) =>
      app.useGlobalInterceptors(new MappingInterceptor(toAccount), shared),
    );
    expect(await get('/plain')).toEqual(user);
  });
});
