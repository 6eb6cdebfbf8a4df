import { platforms, post, row, serve, toUser, user } from '../test/fixtures';
import { Body, Controller, Post } from '@nestjs/common';
import { MapResponse } from '@remold/nest';
import { describe, expect, test } from 'vitest';

@Controller()
class Users {
  @Post() @MapResponse(toUser) merge(@Body() changes: object) {
    return { ...row, ...changes };
  }
}

describe.each(platforms)('on $platform', ({ createAdapter }) => {
  test('a record with the keys of a byte stream is still mapped', async () => {
    const { request } = await serve({ controllers: [Users] }, createAdapter());
    const response = await request('/', post({ readableObjectMode: false, pipe: {}, read: {} }));
    expect(await response.json()).toEqual(user);
  });
});
