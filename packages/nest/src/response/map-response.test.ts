import { badRow, platforms, row, serve, toUser, user } from '../test/fixtures';
import {
  Controller,
  Get,
  NotFoundException,
  Redirect,
  Res,
  Sse,
  StreamableFile,
  UseInterceptors,
} from '@nestjs/common';
import { integer, mapper, MappingError, string, visibleIf } from '@remold/core';
import { MappingInterceptor, MapResponse, SkipMapping } from '@remold/nest';
import { of } from 'rxjs';
import { describe, expect, test } from 'vitest';

const toId = mapper({ id: integer });
const toSecret = mapper({ password: visibleIf((_, role) => role === 'admin', string) });
const AsUser = MapResponse(toUser);

interface Reply {
  send(body: unknown): Reply;
  header(name: string, value: string): Reply;
}

@AsUser
@Controller()
class Users {
  @Get('value') value() {
    return row;
  }
  @Get('promise') async promise() {
    return row;
  }
  @Get('observable') observable() {
    return of(row);
  }
  @Get('deferred') async deferred() {
    return of(row);
  }
  @Get('twice') @AsUser twice() {
    return row;
  }
  @Get('list') list() {
    return [row, row];
  }
  @Get('nothing') nothing() {}
  @Get('page') @MapResponse(toUser, { at: 'items' }) page() {
    return { items: [row], total: 1 };
  }
  @Get('own') @MapResponse(toId) own() {
    return row;
  }
  @Get('instance') @UseInterceptors(new MappingInterceptor(toId)) instance() {
    return row;
  }
  @Get('skipped') @SkipMapping() skipped() {
    return { count: 1 };
  }
  @Get('secret')
  @MapResponse(toSecret, { context: (context) => context.switchToHttp().getRequest().query.role })
  secret() {
    return row;
  }
  @Get('file') file() {
    return new StreamableFile(Buffer.from('bytes'));
  }
  @Get('away') @Redirect() away() {
    return { url: '/value' };
  }
  @Get('manual') manual(@Res() res: Reply) {
    res.send({ manual: true });
    return badRow;
  }
  @Get('passthrough') passthrough(@Res({ passthrough: true }) res: Reply) {
    res.header('x-a', 'b');
    return row;
  }
  @Get('absent') absent() {
    throw new NotFoundException();
  }
  @Get('bad') bad() {
    return [row, badRow];
  }
  @Get('text') text() {
    return JSON.stringify(row);
  }
  @Sse('events') events() {
    return of({ type: 'user', id: '7', data: row }, new MessageEvent('dom', { data: [row] }));
  }
  @Sse('bad-events') badEvents() {
    return of({ data: row }, { data: badRow });
  }
}

describe.each(platforms)('on $platform', ({ createAdapter }) => {
  const start = () => serve({ controllers: [Users] }, createAdapter());

  test.each([
    ['/value', user],
    ['/promise', user],
    ['/observable', user],
    ['/deferred', user],
    ['/twice', user],
    ['/passthrough', user],
    ['/away', user],
    ['/list', [user, user]],
    ['/page', { items: [user], total: 1 }],
    ['/own', { id: 1 }],
    ['/instance', { id: 1 }],
    ['/skipped', { count: 1 }],
    ['/manual', { manual: true }],
    ['/secret?role=admin', { password: 'hunter2' }],
    ['/secret?role=guest', {}],
    ['/absent', { statusCode: 404, message: 'Not Found' }],
  ])('%s sends %j', async (path, expected) => {
    const { get, logged } = await start();
    expect(await get(path)).toEqual(expected);
    expect(logged).toEqual([]);
  });

  test.each([
    ['/file', 'bytes'],
    ['/nothing', ''],
  ])('%s passes through', async (path, text) => {
    const response = await (await start()).request(path);
    expect([response.status, await response.text()]).toEqual([200, text]);
  });

  test.each(['/bad', '/text'])('%s is a plain 500, and the log has the cause', async (path) => {
    const { get, logged } = await start();
    expect(await get(path)).toEqual({ statusCode: 500, message: 'Internal server error' });
    expect(logged).toMatchObject([{ cause: expect.any(MappingError) }]);
  });

  test("maps each event's data, and keeps its type and id", async () => {
    const text = await (await (await start()).request('/events')).text();
    expect(text).toContain(`event: user\nid: 7\ndata: ${JSON.stringify(user)}\n`);
    expect(text).toMatch(/event: dom\nid: \d+\ndata: \[{"id":"1","name":"ada"}\]/);
  });

  test('sends nothing of a bad event', async () => {
    const text = await (await (await start()).request('/bad-events')).text();
    expect(text).toMatch(/error/);
    expect(text).not.toMatch(/hunter2|password|user_name|Mapping error/);
  });

  test('a global interceptor maps only what has no mapper of its own', async () => {
    @Controller('plain')
    class Plain {
      @Get() plain() {
        return row;
      }
    }
    const { get } = await serve({ controllers: [Users, Plain] }, createAdapter(), (app) =>
      app.useGlobalInterceptors(new MappingInterceptor(toId)),
    );
    expect([await get('/plain'), await get('/value')]).toEqual([{ id: 1 }, user]);
  });

  test('a subclass overrides the mapper of its base', async () => {
    @MapResponse(toId)
    @Controller('sub')
    class Sub extends Users {}
    const { get } = await serve({ controllers: [Users, Sub] }, createAdapter());
    expect([await get('/sub/value'), await get('/value')]).toEqual([{ id: 1 }, user]);
  });
});

test('an application does not start with an interceptor that has no mapper', async () => {
  @Controller()
  @UseInterceptors(MappingInterceptor)
  class Unmapped {}
  await expect(serve({ controllers: [Unmapped] })).rejects.toThrow('The mapper is undefined');
});
