import { Body, Controller, Delete, Get, Post, Res, UseInterceptors } from '@nestjs/common';
import { each, mapper, optional, pipe, string, withDefault, type AnyStep } from '@remold/core';
import { map } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { MapBody, MapPipe, RemoldModule } from '@remold/nest';
import { platforms, row, serve } from '../test/fixtures';

const sealed = () => [RemoldModule.forRoot({ sealed: true })];

describe.each(platforms)('a handler that returns nothing, on $platform', ({ createAdapter }) => {
  test('needs no mapper, and still cannot send a body', async () => {
    @Controller()
    class Routes {
      @Delete() async remove() {
        if (await Promise.resolve(row)) return;
        throw new Error('gone');
      }
      @Get('wrapped')
      @UseInterceptors({ intercept: (_, next) => next.handle().pipe(map(() => row)) })
      wrapped(): void {}
      @Get('sent') sent(@Res({ passthrough: true }) response: { send(body: unknown): void }) {
        response.send(row);
      }
    }
    const { request } = await serve({ imports: sealed(), controllers: [Routes] }, createAdapter());
    const removed = await request('/', { method: 'DELETE' });
    expect([removed.status, await removed.text()]).toEqual([200, '']);
    for (const path of ['/wrapped', '/sent']) {
      const response = await request(path);
      expect(response.status).toBe(500);
      expect(await response.text()).not.toContain('hunter2');
    }
  });
});

test.each([
  [
    'a return',
    function () {
      return row;
    },
  ],
  ['an arrow', () => row],
  ['an async arrow', async () => row],
  [
    'a generator',
    async function* () {
      yield row;
    },
  ],
  [
    'a bound function',
    function () {
      return row;
    }.bind(null),
  ],
])('a handler with %s needs a mapper', async (_, value) => {
  @Controller()
  class Routes {}
  Object.assign(Routes.prototype, { one: value });
  Get()(Routes.prototype, 'one', { value });
  await expect(serve({ imports: sealed(), controllers: [Routes] })).rejects.toThrow(
    'Routes.one has no mapper',
  );
});

class Plain {
  name!: string;
  role?: string;
}
class WithRole extends Plain {
  override role = 'user';
}
class Rich extends WithRole {
  get upper() {
    return this.name.toUpperCase();
  }
  greet() {}
}
class Child extends Rich {}

function start(type: unknown, step: AnyStep, { imports = sealed(), viaPipe = false } = {}) {
  @Controller()
  class Routes {
    @Post() add() {}
  }
  Reflect.defineMetadata('design:paramtypes', [type], Routes.prototype, 'add');
  (viaPipe ? Body(new MapPipe(step)) : MapBody(step))(Routes.prototype, 'add', 0);
  return serve({ imports, controllers: [Routes] });
}

const toName = mapper({ name: string });

test.each([
  [Child, toName, 'the getter upper, the method greet, the initial value of role.'],
  [Rich, optional(mapper({ upper: string, role: string })), 'the method greet.'],
  [WithRole, mapper({ role: optional(string) }), 'the initial value of role.'],
  [WithRole, mapper({ name: string }, { into: Plain }), 'the initial value of role.'],
])('a parameter typed as a class that loses members is refused: %#', async (type, step, lost) => {
  const message = `Routes.add types parameter 1 as ${type.name}, which its mapper does not build, so it would lack ${lost}`;
  await expect(start(type, step)).rejects.toThrow(message);
  await expect(start(type, step, { viaPipe: true })).rejects.toThrow(message);
  await expect(start(type, step, { imports: [] })).resolves.toBeDefined();
});

test.each<[string, unknown, AnyStep]>([
  ['a plain data class', Plain, toName],
  ['a default for each initial value', WithRole, mapper({ role: withDefault(string, 'user') })],
  ['into', Rich, mapper({ name: string }, { into: Child })],
  ['a function that builds it', Rich, pipe(toName, (user) => Object.assign(new Rich(), user))],
  ['Object', Object, toName],
  ['Array', Array, each(toName)],
  ['String', String, string],
  ['no metadata', undefined, toName],
])('a sealed app starts with %s', async (_, type, step) => {
  await expect(start(type, step)).resolves.toBeDefined();
});
