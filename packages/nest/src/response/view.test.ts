import { row, serve, toUser, user } from '../test/fixtures';
import { Controller, Get, Render, Res } from '@nestjs/common';
import { ExpressAdapter } from '@nestjs/platform-express';
import { MapResponse } from '@remold/nest';
import { expect, test } from 'vitest';

class LocalsView {
  readonly path = 'locals';
  render(
    { id, name, password }: Record<string, unknown>,
    done: (error: null, html: string) => void,
  ) {
    done(null, JSON.stringify({ id, name, password }));
  }
}

test('a view receives the mapped result, even if the handler has @Res()', async () => {
  @Controller()
  @MapResponse(toUser)
  class Pages {
    @Get() @Render('user') page(@Res() response: { status(code: number): void }) {
      response.status(202);
      return row;
    }
  }
  const adapter = new ExpressAdapter();
  adapter.set('view', LocalsView);
  const { request } = await serve({ controllers: [Pages] }, adapter);
  const response = await request('/');
  expect([response.status, await response.json()]).toEqual([202, user]);
});
