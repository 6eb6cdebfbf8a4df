import assert from 'node:assert/strict';
import { mappingDefaults, mapResponse, skipMapping } from '@remold/express';
import type { ErrorRequestHandler, RequestHandler, Router } from 'express';
import { cachesAs } from './caches';
import { casesFrom, type Check, type ExpressCase, type ExpressKit, type Table } from './case';
import { ROW, ROW_TEXT, toGuarded, toId, toIdLater, toWhole } from './fixtures';
import { expressQueryCases } from './queries-express';
import { assertHidden, assertJson, refused, refusedFor, sendsJson } from './outcomes';

const sealed = mappingDefaults({ sealed: true });
const unsealed = mappingDefaults({ sealed: false });
const narrower = mapResponse(toId);
const wider = mapResponse(toWhole);

const send: RequestHandler = (_, res) => void res.json(ROW);
const sendLater: RequestHandler = (_, res) => void setImmediate(() => res.json(ROW));
const pass =
  (signal?: unknown): RequestHandler =>
  (_req, _res, next) =>
    next(signal);
const passLater: RequestHandler = (_req, _res, next) => void setImmediate(next);
const fail = pass(new Error('The database is down'));
const resume: ErrorRequestHandler = (_error, _req, _res, next) => next();
const sendAnyway: ErrorRequestHandler = (_error, req, res, next) => send(req, res, next);

const sendsId = sendsJson({ id: 1 });
const sendsRow = sendsJson(ROW);

/** A wrapped middleware cannot find its place on a route. The response may then fail instead. */
const sendsIdIfKnown: Check = async (client) => {
  if (!client.wrapsHandlers) return sendsId(client);
  const answer = await client.ask();
  assertHidden(answer);
  if (answer.status === 500) await client.logged(/mapper|mapped/);
  else assertJson(answer, { id: 1 });
};

interface Scope {
  /** Holds for the whole app. */
  readonly outer: RequestHandler;
  /** Overrides it in one place. */
  readonly inner: RequestHandler;
  readonly inside: Check;
  readonly afterRouter: Check;
  readonly afterRoute: Check;
}

const openers: Table<Scope> = {
  'skipMapping under a mapper': {
    outer: narrower,
    inner: skipMapping(),
    inside: sendsRow,
    afterRouter: sendsId,
    afterRoute: sendsIdIfKnown,
  },
  'a wider mapper': {
    outer: narrower,
    inner: wider,
    inside: sendsRow,
    afterRouter: sendsId,
    afterRoute: refused,
  },
  'skipMapping under a seal': {
    outer: sealed,
    inner: skipMapping(),
    inside: sendsRow,
    afterRouter: refused,
    afterRoute: refused,
  },
  'sealed: false': {
    outer: sealed,
    inner: unsealed,
    inside: sendsRow,
    afterRouter: refused,
    afterRoute: refused,
  },
};

const closers: Table<Pick<Scope, 'outer' | 'inner' | 'inside'>> = {
  'a seal': { outer: unsealed, inner: sealed, inside: refused },
  'a narrower mapper': { outer: wider, inner: narrower, inside: sendsId },
  'a mapper under skipMapping': { outer: skipMapping(), inner: narrower, inside: sendsId },
};

type Create = (kit: ExpressKit) => Router;
const containers: Table<Create> = { router: (kit) => kit.router(), 'sub-app': (kit) => kit.app() };

/** Each layout makes what is mounted after the outer middleware. */
type Layout = (create: () => Router, inner: RequestHandler) => Router | Router[];

const leavingRouter: Table<Layout> = {
  'no route matches': (create, inner) => create().use(inner).get('/other', send),
  'the last layer passes': (create, inner) => create().use(inner),
  'the last layer passes later': (create, inner) => create().use(inner, passLater),
  "next('router') is called": (create, inner) => create().use(inner, pass('router'), send),
  "a route calls next('router')": (create, inner) => create().use(inner).get('/', pass('router')),
  'two levels are left': (create, inner) => create().use(create().use(inner)),
  'an inner one came between': (create, inner) => create().use(inner, create().use(pass())),
  'an error leaves and is dropped': (create, inner) =>
    create().use(create().use(inner, fail), resume),
  'a sibling answers': (create, inner) => [create().use(inner), create().get('/', send)],
};

const stayingInRouter: Table<Layout> = {
  'in its routes': (create, inner) => create().use(inner).get('/', send),
  'for an answer from a timer': (create, inner) => create().use(inner).get('/', sendLater),
  "after next('route')": (create, inner) =>
    create().use(inner).get('/', pass('route')).get('/', send),
  'in its error handler': (create, inner) => create().use(inner, fail, sendAnyway),
  'two levels further in': (create, inner) =>
    create().use(inner, create().use(create().get('/', send))),
  'after an inner one was left': (create, inner) =>
    create().use(inner, create().use(passLater), send),
  "after an inner one called next('router')": (create, inner) =>
    create().use(inner, create().use(pass('router')), send),
  'after an error left an inner one': (create, inner) =>
    create().use(inner, create().use(fail), resume, send),
};

const leavingRoute: Table<RequestHandler> = {
  'next()': pass(),
  "next('route')": pass('route'),
  'a late next()': passLater,
  'an error that is dropped': fail,
};

const inRouters = (label: string, layouts: Table<Layout>, scope: Omit<Scope, `after${string}`>) =>
  casesFrom(containers, (container, create) =>
    casesFrom(layouts, (when, layout): Table<ExpressCase> => ({
      [`scope: in a ${container}, ${label} ${when}`]: {
        build: (kit) =>
          kit
            .app()
            .use(scope.outer)
            .use([layout(() => create(kit), scope.inner)].flat())
            .get('/', send),
        check: scope.inside,
      },
    })),
  );

const scopeCases: Table<ExpressCase> = {
  ...casesFrom({ ...openers, ...closers }, (name, scope): Table<ExpressCase> => {
    const { outer, inner, inside: check } = scope;
    return {
      ...inRouters(`${name} holds`, stayingInRouter, scope),
      [`scope: ${name} holds on its route`]: {
        build: ({ app }) => app().use(outer).get('/', inner, passLater, sendLater),
        check,
      },
      [`scope: ${name} holds in a router on its route`]: {
        build: ({ app, router }) => app().use(outer).get('/', inner, router().use(send)),
        check,
      },
      ...casesFrom(containers, (container, create) => ({
        [`scope: ${name} holds in a ${container} that is mounted with it on a path`]: {
          build: (kit: ExpressKit) =>
            kit.app().use(outer).use('/a', inner, create(kit).get('/b', send)),
          check: (client) => check(client.at('/a/b')),
        } satisfies ExpressCase,
      })),
    };
  }),

  ...casesFrom(openers, (name, { outer, inner, afterRouter, afterRoute }) => ({
    ...inRouters(`${name} ends when`, leavingRouter, { outer, inner, inside: afterRouter }),
    ...casesFrom(leavingRoute, (how, leave): Table<ExpressCase> => ({
      [`scope: ${name} ends with its route, at ${how}`]: {
        build: ({ app }) => app().use(outer).get('/', inner, leave).use(resume).get('/', send),
        check: afterRoute,
      },
    })),
    [`scope: ${name} ends when an error leaves its router`]: {
      build: ({ app, router }) => app().use(outer, router().use(inner, fail), sendAnyway),
      check: afterRouter,
    } satisfies ExpressCase,
  })),

  ...casesFrom(closers, (name, { outer, inner }): Table<ExpressCase> => ({
    [`scope: ${name} alone on a route covers the routes after it`]: {
      build: ({ app }) => app().use(outer).all('/', inner).get('/', send),
      check: inner === sealed ? refused : sendsIdIfKnown,
    },
    [`scope: ${name} holds in a router with routes, on its own route`]: {
      build: ({ app, router }) => app().use(outer).get('/', inner, router().get('/', send)),
      check: async (client) => assertHidden(await client.ask()),
    },
  })),

  ...casesFrom(containers, (container, create): Table<ExpressCase> => ({
    [`scope: a lone mapper follows the request out of a ${container}`]: {
      build: (kit) => kit.app().use(create(kit).use(narrower), send),
      check: sendsId,
    },
    [`scope: a lone seal follows the request out of a ${container}`]: {
      build: (kit) => kit.app().use(create(kit).use(sealed), send),
      check: refused,
    },
  })),
  'scope: the next route sends through its own mapper': {
    build: ({ app }) => app().use(wider).get('/', skipMapping(), pass()).get('/', narrower, send),
    check: sendsId,
  },
};

const sendJsonp: RequestHandler = (_, res) => void res.jsonp(ROW);

export const expressCases: Table<ExpressCase> = {
  ...expressQueryCases,
  ...scopeCases,

  'seal: res.jsonp with a callback': {
    build: ({ app }) => app().use(sealed, sendJsonp),
    check: refusedFor({ query: 'callback=show' }),
  },
  'seal: res.jsonp under a type that is not JSON': {
    build: ({ app }) => app().use(sealed, (_req, res) => void res.type('csv').jsonp(ROW)),
    check: refused,
  },
  'seal: res.json under a type that is not JSON': {
    build: ({ app }) => app().use(sealed, (_req, res) => void res.type('csv').json(ROW)),
    check: refused,
  },
  'seal: a res.json that was bound before the mapper': {
    build: ({ app }) =>
      app()
        .use(sealed, (_req, res, next) => ((res.locals.json = res.json.bind(res)), next()))
        .get('/', narrower, (_req, res) => void res.locals.json(ROW)),
    check: refused,
  },
  'seal: text after the sending of a mapped body threw': {
    build: ({ app }) =>
      app()
        .set('json replacer', () => assert.fail('The replacer is broken'))
        .get('/', sealed, narrower, (_req, res) => {
          try {
            res.json(ROW);
          } catch {
            res.send(ROW_TEXT);
          }
        }),
    async check(client) {
      const answer = await client.ask();
      assertHidden(answer);
      assert.equal(answer.status, 500);
    },
  },
  ...casesFrom({ 'a mapper': toId, 'an async mapper': toIdLater }, (kind, step) => ({
    [`body: ${kind} maps res.jsonp`]: {
      build: ({ app }) => app().use(sealed, mapResponse(step), sendJsonp),
      async check(client) {
        const { text } = await client.ask({ query: 'callback=show' });
        assert.match(text, /show\(\{"id":1\}\);$/);
      },
    } satisfies ExpressCase,
  })),

  'cache: a 304 is private too': {
    build: ({ app }) => app().get('/', sealed, mapResponse(toGuarded), send),
    async check(client) {
      const { etag = '', vary } = (await client.ask()).headers;
      const { status, headers } = await client.ask({ headers: { 'If-None-Match': etag } });
      assert.deepEqual([status, headers['cache-control'], headers.vary], [304, 'private', vary]);
    },
  },
  'cache: a second mappingDefaults keeps `vary`': {
    build: ({ app }) =>
      app().use(mappingDefaults({ vary: ['X-Viewer'] }), sealed, mapResponse(toGuarded), send),
    check: cachesAs('private', ['x-viewer']),
  },
};
