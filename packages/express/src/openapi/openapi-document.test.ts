import {
  bigint,
  date,
  each,
  file,
  integer,
  lazy,
  mapper,
  nullable,
  number,
  oneOf,
  onRequest,
  optional,
  split,
  string,
  variant,
  withDefault,
} from '@remold/core';
import { annotate } from '@remold/core/contract';
import {
  mappingErrorHandler,
  mapRequest,
  mapResponse,
  mapRoute,
  skipMapping,
} from '@remold/express';
import { openApiDocument } from '@remold/express/openapi';
import { describe, expect, onTestFinished, test } from 'vitest';
import { errorsOf, expectValid } from '../test/documents';
import { serve, versions } from '../test/serve';

const info = { title: 'Test', version: '1' };
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const json = (schema) => ({ 'application/json': { schema } });
const schemaOf = ({ content }) => content['application/json'].schema;
const none = () => undefined;

const role = mapper(oneOf(['admin', 'member']), { name: 'Role' });
const toId = mapper({ id: integer }, { name: 'Id' });
const toUser = mapper(
  { id: integer, name: ['user_name', string], role, bio: onRequest(string) },
  { name: 'User' },
);
const toNewUser = mapper({ name: string, role }, { name: 'CreateUserDto' });
const toProblem = mapper({ message: string }, { name: 'Problem' });
const toPayment = mapper(
  variant('method', {
    card: mapper({ method: oneOf(['card']), last4: string }, { name: 'Card' }),
    bank: mapper({ method: oneOf(['bank']), iban: string }, { name: 'Bank' }),
  }),
  { name: 'Payment' },
);
const row = { id: 1, user_name: 'ada', role: 'admin', bio: 'Hi', password: 'secret' };

const cases = versions.flatMap(({ version, express }) =>
  ['3.0', '3.1'].map((openapi) => ({ express, major: version, version: openapi })),
);

describe.each(cases)('Express $major, OpenAPI $version', ({ express, version }) => {
  async function documentOf(addRoutes, options) {
    const app = express().use(express.json());
    addRoutes(app);
    app.use(mappingErrorHandler());
    const document = openApiDocument(app, { info, version, ...options });
    await expectValid(document);
    return { app, document, paths: document.paths, schemas: document.components.schemas };
  }

  test('a route is an operation, and its real responses fit it', async () => {
    const { app, document, paths, schemas } = await documentOf((app) => {
      app.get(
        '/orgs/:org/users/:id',
        mapRoute(
          {
            params: toId,
            response: toUser,
            errors: { 404: toProblem },
            operationId: 'getUser',
            tags: ['users'],
          },
          ({ params }) => (params.id === 1 ? row : Promise.reject(new Error('No such user'))),
        ),
      );
      app.use((error, _req, res, next) =>
        error.status ? next(error) : res.status(404).json(error),
      );
    });
    expect(document.openapi).toBe(version === '3.0' ? '3.0.3' : '3.1.0');
    expect(paths['/orgs/{org}/users/{id}'].get).toEqual({
      operationId: 'getUser',
      tags: ['users'],
      parameters: [
        { name: 'org', in: 'path', required: true, schema: { type: 'string' } },
        {
          name: 'id',
          in: 'path',
          required: true,
          schema: expect.objectContaining({ type: 'integer' }),
        },
      ],
      responses: {
        200: { description: 'OK', content: json(ref('User')) },
        400: {
          description: 'Bad Request',
          content: { 'application/problem+json': { schema: ref('RequestProblem') } },
        },
        404: { description: 'Not Found', content: json(ref('Problem')) },
      },
    });
    expect(Object.keys(schemas)).toEqual(['Problem', 'RequestProblem', 'Role', 'User']);

    const request = await serve(app);
    for (const [id, status] of [
      [1, 200],
      ['x', 400],
      [2, 404],
    ]) {
      const response = await request(`/orgs/a/users/${id}`);
      expect(response.status).toBe(status);
      expect(await errorsOf(document, 'get /orgs/{org}/users/{id}', response)).toEqual([]);
    }
  });

  test('lists, envelopes, nulls, recursion and selections fit real responses', async () => {
    const toNode = mapper(
      {
        size: bigint,
        at: nullable(date),
        price: number.with({ above: 0 }),
        owner: nullable(toUser),
        payment: toPayment,
        children: each(lazy(() => toNode)),
      },
      { name: 'Node' },
    );
    const payment = { method: 'card', last4: '4242' };
    const leaf = { size: 1n, at: null, price: 1, owner: null, payment, children: [] };
    const tree = { ...leaf, at: new Date(0), owner: row, children: [leaf] };
    const { app, document, paths } = await documentOf((app) => {
      app.get(
        '/all',
        mapRoute({ response: toNode, many: true }, () => [tree]),
      );
      app.get(
        '/page',
        mapResponse(toNode, { at: 'data?.items', many: true, fields: true }),
        (req, res) => res.json({ data: req.query.empty ? null : { items: [tree] }, total: 1 }),
      );
    });
    expect(schemaOf(paths['/all'].get.responses[200])).toEqual({
      type: 'array',
      items: ref('Node'),
    });
    expect(paths['/page'].get.parameters.map(({ name }) => name)).toEqual(['fields', 'include']);
    expect(Object.keys(document.components.schemas)).not.toContain('PartialRole');
    expect(JSON.stringify(document).includes('"nullable"')).toBe(version === '3.0');

    const request = await serve(app);
    for (const [url, status] of [
      ['/all', 200],
      ['/page', 200],
      ['/page?empty=1', 200],
      ['/page?fields=price,owner.id', 200],
      ['/page?include=owner.bio', 200],
      ['/page?fields=nope', 400],
    ]) {
      const response = await request(url);
      expect([url, response.status]).toEqual([url, status]);
      expect(await errorsOf(document, `get ${url.split('?')[0]}`, response)).toEqual([]);
    }
  });

  test('parameters have styles, and never allow null', async () => {
    const query = mapper({
      page: annotate(withDefault(integer, 1), { description: 'From 1' }),
      ids: split(',', integer),
      tags: optional(each(nullable(string))),
      min: ['price.min', nullable(number)],
      role: nullable(role),
      sort: withDefault(role, 'member'),
    });
    const headers = mapper({ trace: ['X-Trace', nullable(string)] });
    const { paths } = await documentOf((app) => app.get('/', mapRoute({ query, headers }, none)));
    const { parameters } = paths['/'].get;
    expect(parameters).toMatchObject([
      { name: 'page', in: 'query', required: false, description: 'From 1', schema: { default: 1 } },
      { name: 'ids', required: true, style: 'form', explode: false },
      { name: 'tags', required: false, schema: { type: 'array', items: { type: 'string' } } },
      { name: 'price', style: 'deepObject', explode: true },
      { name: 'role', schema: ref('Role') },
      { name: 'sort', schema: { default: 'member' } },
      { name: 'X-Trace', in: 'header', schema: { type: 'string' } },
    ]);
    expect(JSON.stringify(parameters)).not.toContain('null');
  });

  test('a variant in the query has the keys of all its cases', async () => {
    const { paths } = await documentOf((app) => app.get('/', mapRoute({ query: toPayment }, none)));
    expect(paths['/'].get.parameters.map(({ name, required }) => [name, required])).toEqual([
      ['method', true],
      ['last4', false],
      ['iban', false],
    ]);
  });

  test('a body with a file is multipart', async () => {
    const body = mapper(
      { title: string, scan: file(), extras: optional(each(file())) },
      { name: 'Upload' },
    );
    const { paths } = await documentOf((app) => app.post('/', mapRoute({ body }, none)));
    const { requestBody, responses } = paths['/'].post;
    expect(Object.keys(requestBody.content)).toEqual(['multipart/form-data']);
    expect(requestBody.content['multipart/form-data'].schema).toMatchObject({
      properties: { scan: { format: 'binary' }, extras: { items: { format: 'binary' } } },
      required: ['title', 'scan'],
    });
    expect(responses[204]).toEqual({ description: 'No Content' });
  });

  test('a list of objects or of lists in a form is sent in brackets', async () => {
    const row = mapper({ id: integer }, { name: 'Row' });
    const lists = { rows: optional(each(row)), grid: each(each(integer)), tags: each(string) };
    const body = mapper({ ...lists, scans: each(file()) });
    const { paths } = await documentOf((app) => app.post('/', mapRoute({ body }, none)));
    const nested = { style: 'deepObject', explode: true };
    expect(paths['/'].post.requestBody.content['multipart/form-data'].encoding).toEqual({
      rows: nested,
      grid: nested,
    });
  });

  test('only a mapper that is used both ways gets Input, and an enum is one component', async () => {
    const { paths, schemas } = await documentOf((app) => {
      app.put('/', mapRoute({ body: toUser, response: toUser }, none));
      app.post('/', mapRoute({ body: toNewUser, response: toUser, status: 201 }, none));
    });
    expect(Object.keys(schemas)).toEqual([
      'CreateUserDto',
      'RequestProblem',
      'Role',
      'User',
      'UserInput',
    ]);
    expect(paths['/'].put.requestBody).toEqual({ required: true, content: json(ref('UserInput')) });
    expect(schemaOf(paths['/'].post.responses[201])).toEqual(ref('User'));
    expect(schemas.CreateUserDto.properties.role).toEqual(ref('Role'));
  });

  test('a name is numbered for another shape, within one document only', async () => {
    const named = (name, key) => mapper({ [key]: string }, { name });
    const pair = mapper({ b: named('Item', 'b'), a: named('Item', 'a') });
    const steps = [named('Item', 'a'), pair, named('Item_2', 'c'), named('Item', 'a')];
    const keysOf = (schemas) =>
      Object.entries(schemas).map(([name, { required }]) => [name, ...required]);

    const first = await documentOf((app) =>
      steps.forEach((response, index) => app.get(`/${index}`, mapRoute({ response }, none))),
    );
    expect(keysOf(first.schemas)).toEqual([
      ['Item', 'a'],
      ['Item_2', 'c'],
      ['Item_3', 'b'],
    ]);
    const second = await documentOf((app) =>
      app.get('/', mapRoute({ response: named('Item', 'b') }, none)),
    );
    expect(keysOf(second.schemas)).toEqual([['Item', 'b']]);
  });

  test('a discriminator follows the names of its components', async () => {
    const own = { type: 'string' };
    const { schemas } = await documentOf(
      (app) => app.post('/', mapRoute({ body: toPayment, response: toPayment }, none)),
      { components: { schemas: { Card: own } } },
    );
    expect(schemas.Card).toEqual(own);
    expect(schemas.Payment.discriminator).toEqual({
      propertyName: 'method',
      mapping: { card: ref('Card_2').$ref, bank: ref('Bank').$ref },
    });
    expect(Object.values(schemas.PaymentInput.discriminator.mapping)).toEqual(
      schemas.PaymentInput.oneOf.map(({ $ref }) => $ref),
    );
  });

  test('middleware counts as it does at run time', async () => {
    const { app, document, paths } = await documentOf((app) => {
      app.use(mapResponse(toUser));
      app.post('/inherits', mapRequest({ body: toNewUser }), mapRequest({ body: toId }), none);
      app.post('/created', (_req, res) => res.status(201).json(row));
      app.get('/overrides', mapResponse(toProblem), none);
      app.get('/skips', mapRequest({ query: toId }), skipMapping(), none);
      app.delete('/empty', mapRoute({}, none));
    });
    expect(schemaOf(paths['/inherits'].post.requestBody)).toEqual(ref('CreateUserDto'));
    expect(schemaOf(paths['/overrides'].get.responses[200])).toEqual(ref('Problem'));
    expect(paths['/skips'].get.responses[200]).toEqual({ description: 'OK' });
    expect(paths['/empty'].delete).toEqual({ responses: { 204: { description: 'No Content' } } });
    const response = await (await serve(app))('/created', { method: 'POST' });
    expect(await errorsOf(document, 'post /created', response)).toEqual([]);
  });

  test('the 400 has a body only behind mappingErrorHandler, and errors adds its own', async () => {
    const app = express();
    app.get('/bare', mapRoute({ query: toId }, none));
    const bare = openApiDocument(app, { info, version });
    expect(bare.paths['/bare'].get.responses[400]).toEqual({ description: 'Bad Request' });

    const { paths } = await documentOf((app) =>
      app.get('/', mapRoute({ query: toId, errors: { 400: toProblem } }, none)),
    );
    expect(Object.keys(paths['/'].get.responses[400].content)).toEqual([
      'application/problem+json',
      'application/json',
    ]);
  });

  test('declared fields are merged over the generated ones', async () => {
    const form = 'application/x-www-form-urlencoded';
    const cookie = { name: 'session', in: 'cookie', schema: { type: 'string' } };
    const health = { get: { responses: { 200: { description: 'Up' } } } };
    const fields = {
      servers: [{ url: '/v1' }],
      security: [{ bearer: [] }],
      'x-team': 'core',
    };
    const securitySchemes = { bearer: { type: 'http', scheme: 'bearer' } };
    const route = {
      params: toId,
      body: toNewUser,
      response: toUser,
      parameters: [{ name: 'id', in: 'path', description: 'The user' }, cookie],
      requestBody: { content: { [form]: {} } },
      responses: { 200: { description: 'Saved' }, 401: { description: 'Sign in' } },
    };
    const { document, paths } = await documentOf((app) => app.put('/:id', mapRoute(route, none)), {
      ...fields,
      components: { securitySchemes },
      paths: { '/health': health, '/{id}': { summary: 'A user', put: { deprecated: true } } },
    });
    expect(document).toMatchObject({ info, ...fields, components: { securitySchemes } });
    expect(paths['/health']).toEqual(health);
    expect(paths['/{id}']).toMatchObject({
      summary: 'A user',
      put: {
        deprecated: true,
        parameters: [{ name: 'id', description: 'The user', schema: { type: 'integer' } }, cookie],
        responses: { 200: { description: 'Saved', content: json(ref('User')) }, 401: {} },
      },
    });
    expect(paths['/{id}'].put.requestBody.content).toEqual({
      [form]: { schema: ref('CreateUserDto') },
    });
  });

  test('a declared media type keeps the schema of a response', async () => {
    const type = 'application/problem+json';
    const problem = { content: { [type]: {} } };
    const route = {
      query: toId,
      errors: { 400: toProblem, 404: toProblem },
      responses: { 400: problem, 404: problem },
    };
    const { paths } = await documentOf((app) => app.get('/', mapRoute(route, none)));
    const { responses } = paths['/'].get;
    expect(responses[404].content).toEqual({ [type]: { schema: ref('Problem') } });
    expect(responses[400].content).toEqual({
      [type]: { schema: { anyOf: [ref('RequestProblem'), ref('Problem')] } },
    });
  });

  test('equal mappers in a union are one branch', async () => {
    const note = () => mapper({ text: string }, { name: 'Note' });
    const response = mapper(variant('kind', { a: note(), b: note(), c: toId }));
    const { paths } = await documentOf((app) => app.get('/', mapRoute({ response }, none)));
    expect(schemaOf(paths['/'].get.responses[200]).anyOf).toEqual([ref('Note'), ref('Id')]);
  });

  test('an operationId is numbered within a route, and refused across routes', async () => {
    const route = () => mapRoute({ operationId: 'ping' }, none);
    const { paths } = await documentOf((app) => app.get(['/a', '/b'], route()));
    expect([paths['/a'].get.operationId, paths['/b'].get.operationId]).toEqual(['ping', 'ping_2']);
    await expect(documentOf((app) => app.get('/a', route()).post('/b', route()))).rejects.toThrow(
      'GET /a and POST /b both have the operationId "ping"',
    );
  });

  test('a list that is documented as one object warns once for its route', async () => {
    const warnings = [];
    const listen = ({ code, message }) =>
      code === 'REMOLD_UNDOCUMENTED_LIST' && warnings.push(message);
    process.on('warning', listen);
    onTestFinished(() => void process.off('warning', listen));
    const { app } = await documentOf((app) => {
      app.get(
        '/list',
        mapRoute({ response: toUser }, async () => [row]),
      );
      app.get('/page', mapResponse(toUser, { at: 'items' }), (_req, res) =>
        res.json({ items: [] }),
      );
      app.get(
        '/one',
        mapRoute({ response: toUser }, () => row),
      );
      app.get(
        '/many',
        mapRoute({ response: toUser, many: true }, () => [row]),
      );
      app.get(
        '/each',
        mapRoute({ response: each(toUser) }, () => [row]),
      );
    });
    const request = await serve(app);
    for (const path of ['/list', '/list', '/page', '/one', '/many', '/each']) {
      expect((await request(path)).status).toBe(200);
    }
    expect(warnings.map((message) => message.split(' sent a list')[0])).toEqual([
      'GET /list',
      'GET /page',
    ]);
  });

  test('kept keys, a bare status and fields without onRequest', async () => {
    const route = {
      response: toId,
      at: 'data.item',
      keep: ['links', 'data.pageInfo'],
      fields: true,
      responses: { 401: {} },
    };
    const { paths } = await documentOf((app) => app.get('/', mapRoute(route, none)));
    const { parameters, responses } = paths['/'].get;
    expect(schemaOf(responses[200]).properties).toEqual({
      links: {},
      data: {
        type: 'object',
        properties: { links: {}, pageInfo: {}, item: ref('PartialId') },
        required: ['item'],
      },
    });
    expect(responses[401]).toEqual({ description: 'Unauthorized' });
    expect(parameters.map(({ name }) => name)).toEqual(['fields']);
  });

  test('a request that no client can make is warned of', async () => {
    const warnings = [];
    const listen = ({ code, message }) => code === 'REMOLD_OPENAPI' && warnings.push(message);
    process.on('warning', listen);
    onTestFinished(() => void process.off('warning', listen));
    const byId = () => mapRoute({ params: toId }, none);
    const { app } = await documentOf(
      (app) => {
        app.get('/typo/:userId', byId());
        app.use('/o/:id', express.Router().get('/', byId()));
        app.use('/merged/:id', express.Router({ mergeParams: true }).get('/', byId()));
        app.get(express === versions[0].express ? '/u/:id?' : '/u{/:id}', byId());
        app.get('/optional', mapRoute({ params: { id: optional(integer) } }, none));
        app.get('/search', mapRoute({ body: toId }, none));
        app.all('/any', mapRoute({ body: toId }, none));
      },
      { mountPaths: ['/o/:id', '/merged/:id'] },
    );
    const request = await serve(app);
    for (const path of ['/typo/1', '/o/1', '/u']) expect((await request(path)).status).toBe(400);
    expect(warnings).toEqual([
      expect.stringMatching(
        /^GET \/typo\/{userId} always answers 400.*"id", which this path lacks/,
      ),
      expect.stringMatching(/^GET \/o\/{id} always answers 400.*mergeParams/),
      expect.stringMatching(/^GET \/u always answers 400/),
      expect.stringMatching(/^The body of GET \/search is left out/),
    ]);
  });

  test('routes with no mapper are left out, and passed to onUnmapped', async () => {
    const unmapped = [];
    const { document } = await documentOf((app) => app.get('/health/:part', none), {
      onUnmapped: (route) => unmapped.push(route),
    });
    expect(document).toEqual({
      openapi: expect.any(String),
      info,
      paths: {},
      components: { schemas: {} },
    });
    expect(unmapped).toEqual([{ method: 'get', path: '/health/:part' }]);
  });
});

test('bad options and a broken mapper are named', () => {
  const app = versions[1].express();
  expect(openApiDocument(app, { info }).openapi).toBe('3.1.0');
  expect(() => openApiDocument(app)).toThrow('needs { info: { title, version } }');
  expect(() => openApiDocument(app, { info, version: '1.0.0' })).toThrow(
    `version must be '3.0' or '3.1', got "1.0.0"`,
  );
  app.get('/broken', mapResponse(mapper({ next: lazy(() => undefined) })), none);
  expect(() => openApiDocument(app, { info })).toThrow('cannot describe GET /broken: ');
});
