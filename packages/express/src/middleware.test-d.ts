import { date, integer, mapper, string, typed } from '@remold/core';
import {
  mappingDefaults,
  mapRequest,
  mapResponse,
  skipMapping,
  type RequestIssue,
} from '@remold/express';
import express, {
  type NextFunction,
  type Request,
  type RequestHandler,
  type Response,
} from 'express';
import { expectTypeOf, test } from 'vitest';

const app = express();
const body = mapper({ at: date });
const toUser = typed<{ id: string }>().context<{ role: string }>().mapper({ id: string });

test('the next handler gets the mapped parts', () => {
  const parts = { body, query: mapper({ page: integer }), params: mapper({ id: integer }) };
  app.post('/:id', express.json(), mapRequest(parts), mapResponse(body), (req) => {
    expectTypeOf(req.body).toEqualTypeOf<{ at: Date }>();
    expectTypeOf(req.query).toEqualTypeOf<{ page: number }>();
    expectTypeOf(req.params).toEqualTypeOf<{ id: number }>();
  });
});

test('other parts keep the types that Express infers for them', () => {
  app.post('/:id', mapResponse(body), mapRequest({ body }), (req) => {
    expectTypeOf(req.body).toEqualTypeOf<{ at: Date }>();
    expectTypeOf(req.params.id).toEqualTypeOf<string>();
  });
  express
    .Router()
    .route('/')
    .post(mapRequest({ body }), (req) => {
      expectTypeOf(req.body).toEqualTypeOf<{ at: Date }>();
    });
  app.use(mapResponse(body), mapRequest({ body }));
});

test('the context must be what the mapper needs', () => {
  mapResponse(toUser, { context: (req) => ({ role: req.path }) });
  mapRequest({ body: toUser }, { context: (req) => ({ role: req.path }) });
  // @ts-expect-error: role is missing
  mapResponse(toUser, { context: () => ({}) });
  // @ts-expect-error: role is missing
  mapRequest({ body: toUser, query: body }, { context: () => ({}) });
});

test('a plain RequestHandler may stand before or after', () => {
  const authenticate: RequestHandler = (_req, _res, next) => next();
  const parts = { body, query: mapper({ page: integer }), params: mapper({ id: integer }) };
  // [strict only] otherwise the other handler's types win
  app.post('/:id', authenticate, mapRequest(parts), (req) => {
    expectTypeOf(req.body).toEqualTypeOf<{ at: Date }>();
    expectTypeOf(req.query.page).toEqualTypeOf<number>();
    expectTypeOf(req.params.id).toEqualTypeOf<number>();
  });
  // [strict only] otherwise the other handler's types win
  app.post('/:id', mapRequest(parts), authenticate, (req) => {
    expectTypeOf(req.query.page).toEqualTypeOf<number>();
  });
});

test('all middleware is a RequestHandler', () => {
  const query = mapper({ page: integer });
  const alone: RequestHandler = mapRequest({ query });
  const made = mapRequest({ query, params: mapper({ id: integer }), body });
  const list: RequestHandler[] = [alone, made, mapResponse(body), skipMapping()];
  app.use(mappingDefaults({ sealed: true, context: (req) => req.path }), list);
  app.get('/:id', skipMapping(), made, (req) => {
    expectTypeOf(req.query).toEqualTypeOf<{ page: number }>();
  });
  app.get('/', mapResponse(body, { at: 'items', keep: ['meta'] }));
});

test('route() and use() infer the parts too, also beside a plain RequestHandler', () => {
  const authenticate: RequestHandler = (_req, _res, next) => next();
  const query = mapper({ page: integer });
  app.route('/').get(mapRequest({ query }), (req) => {
    expectTypeOf(req.query.page).toEqualTypeOf<number>();
  });
  // [strict only] otherwise the other handler's types win
  app.route('/').get(authenticate, mapRequest({ query }), (req) => {
    expectTypeOf(req.query.page).toEqualTypeOf<number>();
  });
  // [strict only] otherwise the other handler's types win
  app.use(authenticate, mapRequest({ query }), (req, _res, next) => {
    next(req.query.page.toFixed());
  });
});

test("behind a guard with Express's own Request type, the parts are typed too", () => {
  const guard = (_req: Request, _res: Response, next: NextFunction) => next();
  const parts = { body, query: mapper({ page: integer }), params: mapper({ id: integer }) };
  // [strict only] otherwise the other handler's types win
  app.post('/:id', guard, mapRequest(parts), mapResponse(body), (req, res) => {
    expectTypeOf(req.body).toEqualTypeOf<{ at: Date }>();
    expectTypeOf(req.query.page).toEqualTypeOf<number>();
    expectTypeOf(req.params.id).toEqualTypeOf<number>();
    res.json(req.body);
  });
});

test('an issue is in headers only for an app that says so', () => {
  expectTypeOf<RequestIssue['in']>().toEqualTypeOf<'params' | 'query' | 'body'>();
  expectTypeOf<'headers'>().toExtend<RequestIssue<'headers'>['in']>();
  expectTypeOf<RequestIssue>().toExtend<RequestIssue<'headers'>>();
});
