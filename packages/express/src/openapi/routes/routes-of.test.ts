import { mapper, string } from '@remold/core';
import {
  mappingDefaults,
  mappingErrorHandler,
  mapRequest,
  mapResponse,
  skipMapping,
} from '@remold/express';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { descriptionOf } from '../../description';
import { serve, versions } from '../../test/serve';
import { routesOf } from './routes-of';

/** Each mapper writes its own name, so that a response shows which one applied. */
const names = new Map();
function named(name) {
  const middleware = mapResponse(mapper({ by: ['.', () => name], secret: ['.', () => 'mapped'] }));
  names.set(descriptionOf(middleware), name);
  return middleware;
}
const send = (_req, res) => res.json({});
const pass = (_req, _res, next) => next();
const own = (name = 'own') => [named(name), send];

let warnings: string[];
beforeEach(() => {
  warnings = [];
  const spy = vi.spyOn(process, 'emitWarning');
  spy.mockImplementation((message) => void warnings.push(String(message)));
  return () => spy.mockRestore();
});

/** The operations of an app, after checking that a real request to each meets the listed mapper. */
async function published(app, options?, value = '42') {
  const { operations } = routesOf(app, options);
  const request = await serve(app);
  // `fetch` refuses TRACE, and HEAD has no body.
  for (const { method, path, descriptions } of operations) {
    if (method === 'trace' || method === 'head') continue;
    const response = await request(path.replace(/\{.*?\}/g, value), {
      method: method.toUpperCase(),
    });
    const last = descriptions.findLast(({ kind }) => /mapResponse|skipMapping/.test(kind));
    expect([response.status, (await response.json()).by], path).toEqual([200, names.get(last)]);
  }
  return operations.map(({ method, path }) => `${method} ${path}`);
}

describe.each(versions)('Express $version', ({ express, version }) => {
  const { Router } = express;
  const leaf = (path = '/') => Router().get(path, own());

  describe('paths', () => {
    test('of nested routers, and of one that is mounted twice', async () => {
      const posts = leaf().post('/:postId/', own());
      const api = Router()
        .use('/users/:userId/posts/', posts)
        .use(['/p', ['/a.b']], posts);
      expect(await published(express().use('/api', api).use(leaf()))).toEqual([
        'get /api/users/{userId}/posts',
        'post /api/users/{userId}/posts/{postId}',
        'get /api/p',
        'post /api/p/{postId}',
        'get /api/a.b',
        'post /api/a.b/{postId}',
        'get /',
      ]);
    });

    test('of sub-apps, whose middleware does not run', async () => {
      const seen = vi.fn(pass);
      const inner = express().use(seen).get('/:id', own());
      const admin = express().use(seen).use('/in', inner).use('/empty', express());
      const app = express().use('/a', admin).use('/b/:b', admin).use('/r', Router().use(inner));
      routesOf(app);
      await new Promise(setImmediate);
      expect(seen).not.toHaveBeenCalled();
      expect(await published(app)).toEqual(['get /a/in/{id}', 'get /b/{b}/in/{id}', 'get /r/{id}']);
    });

    const syntax = {
      4: [
        ['/u/:id?', ['/u', '/u/{id}']],
        ['/u/:id(\\d+)/x', ['/u/{id}/x']],
        ['/u/:id([0-9a-f]{2})', ['/u/{id}']],
        ['/f/:name.:ext?', ['/f/{name}', '/f/{name}.{ext}']],
      ],
      5: [
        ['/u{/:id}', ['/u', '/u/{id}']],
        ['/u{/:a{/:"b-c"}}', ['/u', '/u/{a}', '/u/{a}/{b-c}']],
        ['/f/:name{.:ext}', ['/f/{name}', '/f/{name}.{ext}']],
        ['/u\\:run', ['/u:run']],
      ],
    }[version];
    test.each([...syntax, ['/:from-:to', ['/{from}-{to}']]])('%s', async (path, expected) => {
      const paths = expected.map((each) => `get ${each}`);
      expect(await published(express().get(path, own()))).toEqual(paths);
      expect(await published(express().use(path, leaf()))).toEqual(paths);
    });

    test('with wildcards', async () => {
      const [path, name] = version === 4 ? ['*', '0'] : ['*rest', 'rest'];
      const app = express().get(`/files/${path}`, own()).post(path, own());
      expect(await published(app, {}, 'a/b')).toEqual([`get /files/{${name}}`, `post /{${name}}`]);
    });

    test('keep a trailing slash only under strict routing', async () => {
      const strict = Router({ strict: true }).get('/a/', own('1')).get('/a', own('2'));
      expect(await published(express().use(strict).get('/b/', own()))).toEqual([
        'get /a/',
        'get /a',
        'get /b',
      ]);
    });

    test('of app.route, arrays and all', async () => {
      const app = express().all('/all', own());
      app.route(['/a', '/b']).all(pass).get(own('get')).put(own('put'));
      const paths = await published(app);
      expect(paths.filter((path) => path.endsWith('/all'))).toHaveLength(8);
      expect(paths.slice(8)).toEqual(['get /a', 'put /a', 'get /b', 'put /b']);
    });

    test('have one spelling, and no name twice', () => {
      const app = express().use('/u/:id', leaf('/:id')).put('/u/:a/:b', own());
      expect(routesOf(app).operations).toMatchObject([
        { path: '/u/{id_2}/{id}', pathParameters: [{ name: 'id_2' }, { name: 'id', key: 'id' }] },
        { path: '/u/{id_2}/{id}', pathParameters: [{ key: 'a' }, { name: 'id', key: 'b' }] },
      ]);
    });

    test('of routers and sub-apps behind a tracer', async () => {
      const app = express().use('/r', leaf()).use('/s', express().get('/', own()));
      for (const layer of (version === 4 ? app._router : app.router).stack) {
        const original = layer.handle;
        const traced = (req, ...rest) => req.originalUrl.startsWith('/') && original(req, ...rest);
        layer.handle = Object.assign(traced, { __original: original });
      }
      expect(await published(app)).toEqual(['get /r', 'get /s']);
    });
  });

  describe('a regular expression', () => {
    const app = () =>
      express()
        .use(/^\/v\d/, leaf())
        .get(/^\/n\/(?<id>\d+)$/, own());

    test.each([[[]], [['/v1']], [['/v1', '/n/:other']], [['/v1', '/n/1']], [['/v1/x', '/n/:id']]])(
      'is refused with the paths %j',
      (mountPaths) => expect(() => routesOf(app(), { mountPaths })).toThrow(/option mountPaths/),
    );

    test('is published under the paths that match it', async () => {
      const mountPaths = ['/v1', '/v2', '/n/:id', '/other'];
      expect(await published(app(), { mountPaths })).toEqual(['get /v1', 'get /v2', 'get /n/{id}']);
    });

    test('needs a path only if it has a mapper, its own or inherited', () => {
      expect(routesOf(express().get(/x/, send)).unmapped).toEqual([{ method: 'get', path: '/x/' }]);
      expect(() => routesOf(express().use(named('a')).get(/x/, send))).toThrow(/mountPaths/);
    });
  });

  describe('inherited middleware', () => {
    const kindsOf = (app) =>
      routesOf(app).operations.map(({ descriptions }) =>
        descriptions.map((each) => names.get(each) ?? each.kind),
      );

    test('is listed in order, with the error handler that follows', () => {
      const query = mapRequest({ query: mapper({ q: string }) });
      const app = express()
        .use(mappingDefaults({}), named('outer'))
        .use('/a', query, leaf(), mappingErrorHandler())
        .get('/ab', send)
        .use(named('late'));
      expect(kindsOf(app)).toEqual([
        ['mappingDefaults', 'outer', 'mapRequest', 'own', 'mappingErrorHandler'],
        ['mappingDefaults', 'outer'],
      ]);
    });

    test('agrees with the running app for each placement of two of them', async () => {
      const placements = [
        (app, middleware) => app.use(middleware),
        (app, middleware) => app.use('/a', middleware),
        (app, middleware) => app.use(Router().use(middleware)),
        (app, middleware) => app.use('/a', express().use(middleware)),
        (app, middleware) => app.all('/a/:id', middleware),
        (app, middleware) => app.use(Router().get('/a/:id', middleware)),
      ];
      const app = express();
      let count = 0;
      for (const first of placements) {
        for (const second of placements) {
          for (const middleware of [named('second'), skipMapping()]) {
            const router = second(first(Router(), named('first')), middleware);
            app.use(`/${count++}`, router.get('/a/:id', send).get('/b', send));
          }
        }
      }
      const { operations, unmapped } = routesOf(app);
      expect(operations.length + unmapped.length).toBe(count * 2);
      await published(app);
      const request = await serve(app);
      for (const { path } of unmapped) expect(await (await request(path)).json()).toEqual({});
    });
  });

  describe('routes that are left out', () => {
    test('are listed if they have no mapper', () => {
      const api = Router().use(named('a')).get('/raw/:id', skipMapping(), send);
      const app = express().get('/health', send).use('/api', api).all('/any', send);
      expect(routesOf(app)).toEqual({
        operations: [],
        unmapped: [
          { method: 'get', path: '/health' },
          { method: 'get', path: '/api/raw/:id' },
          { method: 'all', path: '/any' },
        ],
      });
    });

    test('are warned of if they have one', async () => {
      const app = express()
        .get('/u/:id', own('first'))
        .get('/u/:other', own())
        .get('/u/me', own())
        .get('/plain', send)
        .get('/plain', own())
        .purge('/cache', own())
        .get('/inner', leaf('/inner'));
      expect(await published(app)).toEqual(['get /u/{id}']);
      expect(warnings.map((warning) => warning.split(' is left out')[0])).toEqual([
        'GET /u/:other',
        'GET /u/me',
        'GET /plain',
        'PURGE /cache',
        'A router under /',
      ]);
    });

    test('are warned of for each shadowed method of all', () => {
      const app = express().get('/a', own()).all('/a', own());
      expect(routesOf(app).operations).toHaveLength(8);
      expect(warnings).toEqual([expect.stringMatching(/^GET \/a is left out/)]);
    });

    test('include guards, which shadow nothing', async () => {
      const app = express()
        .use(named('outer'))
        .all(version === 4 ? '*' : '*rest', pass)
        .all('/u/:id', mapRequest({ params: mapper({ id: string }) }), pass)
        .get('/u/:id', pass)
        .get('/u/:id', own());
      expect(await published(app)).toEqual(['get /u/{id}']);
      expect(warnings).toEqual([]);
    });
  });

  test('refuses bad input', () => {
    const router = Router();
    expect(() => routesOf(router.use('/again', router))).toThrow('mounted inside itself');
    expect(() => routesOf({})).toThrow('Express app');
    expect(() => routesOf(express(), { mountPaths: '/a' as never })).toThrow('list of paths');
    expect(routesOf(express())).toEqual({ operations: [], unmapped: [] });
  });
});

test('reads the mount paths of Express 4.18, which compiles them differently', async () => {
  const { express } = versions[0];
  const app = express().use(['/a', '/u/:id'], express.Router().get('/', own()));
  app._router.stack.at(-1).regexp = new RegExp(
    String.raw`(?:^\/a\/?(?=\/|$)|^\/u\/(?:([^\/]+?))\/?(?=\/|$))`,
  );
  expect(await published(app)).toEqual(['get /a', 'get /u/{id}']);
});

describe('Express 5 before router 2.3', () => {
  const { express } = versions[1];
  const leaf = () => express.Router().get('/', own());
  /** Those versions have the same matchers, and no `rawPath`. */
  function createApp() {
    const app = express()
      .use(['/a', '/b'], leaf())
      .use('/t/:tenant', leaf())
      .use('/sub', express().get('/', own()))
      .use('/plain', express.Router().get('/x', send))
      .use(leaf());
    for (const layer of app.router.stack) layer.rawPath = undefined;
    return app;
  }

  test('publishes the supplied mount paths', async () => {
    const options = { mountPaths: ['/t/:tenant', '/b', '/a'] };
    expect(await published(createApp(), options)).toEqual([
      'get /a',
      'get /b',
      'get /t/{tenant}',
      'get /sub',
      'get /',
    ]);
    expect(routesOf(createApp(), options).unmapped).toEqual([
      { method: 'get', path: '/(unknown)/x' },
    ]);
  });

  test.each([[['/a', '/t/:tenant']], [['/a', '/b', '/t/acme']], [['/a', '/b', '/t/:id']]])(
    'refuses %j',
    (mountPaths) => expect(() => routesOf(createApp(), { mountPaths })).toThrow(/mountPaths/),
  );
});
