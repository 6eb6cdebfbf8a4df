import { date, each, integer, mapper, nullable, string, typed, type AnyStep } from '@remold/core';
import { mapRoute, type MapRouteOptions, type RouteInput } from '@remold/express';
import express, { type Request, type RequestHandler, type Response } from 'express';
import { expectTypeOf, test } from 'vitest';

interface Row {
  id: number;
  name: string;
}
declare const row: Row;
const toId = mapper({ id: integer });
const toUser = typed.strict<Row>().mapper({ id: integer, name: string });
const toViewed = typed.strict<Row>().context<{ role: string }>().mapper({ id: integer });

test('the handler gets the models, also behind a guard', () => {
  const auth: RequestHandler = (_req, _res, next) => next();
  const guard = (_req: Request, _res: Response, next: () => void) => next();
  const route = mapRoute(
    {
      params: toId,
      query: { since: ['from', date] },
      body: each(string),
      headers: mapper({ key: ['X-Key', string] }),
      response: toUser,
      errors: { 404: { title: string } },
      operationId: 'getUser',
      tags: ['users'],
      'x-internal': true,
    },
    async ({ params, query, body, headers, mapper }, req, res) => {
      expectTypeOf(params).toEqualTypeOf<{ id: number }>();
      expectTypeOf(query).toEqualTypeOf<{ since: Date }>();
      expectTypeOf(body).toEqualTypeOf<string[]>();
      expectTypeOf(headers).toEqualTypeOf<{ key: string }>();
      expectTypeOf(mapper).toEqualTypeOf<typeof toUser>();
      expectTypeOf(req).toEqualTypeOf<Request>();
      expectTypeOf(res).toEqualTypeOf<Response>();
      return row;
    },
  );
  expectTypeOf(route).toEqualTypeOf<RequestHandler>();
  express().get('/:id', auth, guard, route);
  express().get(
    '/:id',
    guard,
    mapRoute({ params: toId }, (input) => {
      expectTypeOf(input).toEqualTypeOf<{ params: { id: number } }>();
    }),
  );
});

test('under fields, any field of the mapper may be absent', () => {
  mapRoute({ response: toUser, fields: true }, ({ mapper }) => {
    expectTypeOf(mapper(row).name).toEqualTypeOf<string | undefined>();
    return row;
  });
});

test("the result must be a strict mapper's source", () => {
  mapRoute({ response: toUser }, () => [row]);
  mapRoute({ response: toUser, at: 'items' }, async () => ({ items: [row], total: 1 }));
  mapRoute({ response: toUser }, (_, req, res) => (req.xhr ? row : res.status(404).json({})));
  mapRoute({ response: toUser }, (_, __, res) => res.redirect('/'));
  mapRoute({ response: toId }, () => ({ any: 'thing' }));
  // @ts-expect-error: name is missing
  mapRoute({ response: toUser }, () => ({ id: 1 }));
  // @ts-expect-error: name is missing
  mapRoute({ params: toId, response: toUser }, async ({ params }) => [params]);
  // @ts-expect-error: not a list
  mapRoute({ response: toUser, many: true }, () => row);
  // @ts-expect-error: no such part
  mapRoute({ response: toUser, at: 'items' }, () => ({ rows: [row] }));
});

test('null needs a nullable response', () => {
  const find = async (): Promise<Row | null> => row;
  mapRoute({ response: nullable(toUser) }, find);
  mapRoute({ response: toId }, find);
  mapRoute({ response: toUser }, async (_, __, res) => (await find()) ?? res.status(404));
  // @ts-expect-error: [strict only] may be null
  mapRoute({ response: toUser }, find);
  // @ts-expect-error: [strict only] is null
  mapRoute({ response: toUser }, () => null);
});

test('a returned literal keeps its type', () => {
  type Account = { role: 'admin' | 'guest'; tags: string[]; keys: { at: [1 | 2, true] }[] };
  const response = typed.strict<Account>().mapper({ role: string });
  mapRoute({ response }, () => ({ role: 'admin', tags: ['a'], keys: [{ at: [1, true] }] }));
  mapRoute({ response }, async () => [{ role: 'admin', tags: [], keys: [] }]);
  mapRoute({ response }, async (_, req) => ({
    role: req.xhr ? 'admin' : 'guest',
    tags: [],
    keys: [],
  }));
  mapRoute({ response }, (): unknown => row);
  // @ts-expect-error: no such role
  mapRoute({ response }, async () => ({ role: 'root', tags: [], keys: [] }));
});

test('a named handler is typed by RouteInput, and its result is checked', () => {
  const route = { params: toId, response: toUser } satisfies MapRouteOptions;
  async function getUser({ params }: RouteInput<typeof route>, req: Request) {
    return { id: params.id, name: req.path };
  }
  const getId = ({ params }: RouteInput<{ params: typeof toId }>) => params;
  mapRoute(route, getUser);
  mapRoute({ params: toId, query: toId }, getId);
  // @ts-expect-error: name is missing
  mapRoute(route, getId);
  // @ts-expect-error: the route maps no params
  mapRoute({ query: toId }, getId);
});

test('each mapper gets the context that it needs', () => {
  mapRoute(
    { params: toId, response: toViewed, context: (req) => ({ role: req.path }) },
    ({ params }) => ({ ...row, id: params.id }),
  );
  // @ts-expect-error: [strict only] no context
  mapRoute({ response: toViewed }, () => row);
  // @ts-expect-error: [strict only] no context
  mapRoute({ headers: toViewed }, () => {});
  // @ts-expect-error: [strict only] no context
  mapRoute({ errors: { 404: toViewed } }, () => {});
  // @ts-expect-error: role is missing
  mapRoute({ query: toId, body: toViewed, context: () => ({}) }, () => {});
  // @ts-expect-error: role is missing
  mapRoute({ errors: { 404: toViewed }, context: (req) => ({ path: req.path }) }, () => {});
});

test('a misspelt option is refused', () => {
  // @ts-expect-error: response
  mapRoute({ params: toId, respons: toUser }, () => row);
});

export function routeFor(step: AnyStep, options: MapRouteOptions): RequestHandler[] {
  return [
    mapRoute({ body: step, response: step }, ({ body }) => body),
    mapRoute(options, () => row),
  ];
}
