import assert from 'node:assert/strict';
import { CacheInterceptor, CacheKey, CacheModule } from '@nestjs/cache-manager';
import {
  Controller,
  Get,
  Res,
  UseFilters,
  UseInterceptors,
  type ArgumentsHost,
  type ExecutionContext,
  type INestApplication,
  type ModuleMetadata,
  type NestInterceptor,
  type Type,
} from '@nestjs/common';
import { MapResponse, RemoldModule } from '@remold/nest';
import { map } from 'rxjs';
import { isPrivate } from './caches';
import type { Check, NestCase, Table } from './case';
import { AS_ADMIN, ROW, toGuarded, toId, viewerOf } from './fixtures';
import { all, refused, sendsJson } from './outcomes';
import { nestQueryCases } from './queries-nest';

interface PlatformReply {
  status(code: number): PlatformReply;
  send(body: unknown): unknown;
}

const sealedWith = (...controllers: Type[]): ModuleMetadata => ({
  imports: [
    CacheModule.register(),
    RemoldModule.forRoot({
      sealed: true,
      context: (host) => viewerOf(host.switchToHttp().getRequest()),
    }),
  ],
  controllers,
});

/** An app with one handler, which returns the row. The first decorator is the outermost. */
const rowUnder = (decorators: () => MethodDecorator[]) => (): ModuleMetadata => {
  @Controller()
  class Rows {
    @Get()
    row() {
      return ROW;
    }
  }
  const descriptor = Object.getOwnPropertyDescriptor(Rows.prototype, 'row')!;
  for (const decorate of decorators()) decorate(Rows.prototype, 'row', descriptor);
  return sealedWith(Rows);
};

const doesNotStart =
  (reason: RegExp): Check =>
  async ({ startError }) =>
    assert.match(startError ?? 'The app started', reason);

class InheritedCache extends CacheInterceptor {}

class ViewerCache extends CacheInterceptor {
  protected override trackBy(host: ExecutionContext): string {
    return JSON.stringify(viewerOf(host.switchToHttp().getRequest()));
  }
}

const keepsViewersApart = all(
  sendsJson(ROW, { headers: AS_ADMIN }),
  sendsJson({ id: 1 }),
  sendsJson(ROW, { headers: AS_ADMIN }),
  isPrivate,
);

const changing = (change: (body: unknown, host: ExecutionContext) => unknown): NestInterceptor => ({
  intercept: (host, next) => next.handle().pipe(map((body) => change(body, host))),
});

const isHit = (host: ExecutionContext) =>
  host.switchToHttp().getResponse().getHeader('x-cache') === 'HIT';

const sendingRow = {
  catch: (_: unknown, host: ArgumentsHost) =>
    host.switchToHttp().getResponse<PlatformReply>().status(200).send(ROW),
};

const DOCUMENT = { openapi: '3.0.0', info: { title: 'Rows' }, paths: {} };

const servesOutsideControllers = (body: object) => (app: INestApplication) =>
  void app.getHttpAdapter().get('/', (_, reply) => (reply as PlatformReply).send(body));

export const nestCases: Table<NestCase> = {
  ...nestQueryCases,
  'start: a handler with no mapper': {
    module: rowUnder(() => []),
    check: doesNotStart(/has no mapper/),
  },
  'start: CacheInterceptor outside a mapper with visibleIf': {
    module: rowUnder(() => [UseInterceptors(CacheInterceptor), MapResponse(toGuarded)]),
    check: doesNotStart(/CacheInterceptor/),
  },
  'start: a subclass of it that keeps its key': {
    module: rowUnder(() => [UseInterceptors(InheritedCache), MapResponse(toGuarded)]),
    check: doesNotStart(/CacheInterceptor/),
  },
  'start: a fixed key outside a mapper with `fields`': {
    module: rowUnder(() => [
      CacheKey('rows'),
      UseInterceptors(CacheInterceptor),
      MapResponse(toId, { fields: true }),
    ]),
    check: doesNotStart(/CacheKey/),
  },
  'cache: one that keys on the viewer may be outside, and its hits are private': {
    module: rowUnder(() => [UseInterceptors(ViewerCache), MapResponse(toGuarded)]),
    check: keepsViewersApart,
  },
  'cache: CacheInterceptor may be inside the mapper': {
    module: rowUnder(() => [MapResponse(toGuarded), UseInterceptors(CacheInterceptor)]),
    check: keepsViewersApart,
  },
  'seal: a new key around the answer of a cache': {
    module: rowUnder(() => [
      UseInterceptors(
        changing((data, host) => (isHit(host) ? { data, owner: ROW } : { data })),
        CacheInterceptor,
      ),
      MapResponse(toId),
    ]),
    check: all(sendsJson({ data: { id: 1 } }), refused),
  },
  'seal: a 200 from a filter, after an interceptor threw at a mapped body': {
    module: rowUnder(() => [
      UseFilters(sendingRow),
      UseInterceptors(changing(() => assert.fail('The audit log is down'))),
      MapResponse(toId),
    ]),
    check: refused,
  },
  'seal: an OpenAPI document from outside any controller passes': {
    module: sealedWith,
    setUp: servesOutsideControllers(DOCUMENT),
    check: sendsJson(DOCUMENT),
  },
  "seal: a record with OpenAPI's keys added": {
    module: sealedWith,
    setUp: servesOutsideControllers({ ...DOCUMENT, ...ROW }),
    check: refused,
  },
  'seal: an OpenAPI document from a controller': {
    module() {
      @Controller()
      class Documents {
        @Get()
        document(@Res() reply: PlatformReply) {
          reply.send({ ...DOCUMENT, info: ROW });
        }
      }
      return sealedWith(Documents);
    },
    check: refused,
  },
};
