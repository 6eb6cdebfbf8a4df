import { ConsoleLogger, Controller, Get, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { dereference, validate } from '@readme/openapi-parser';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { DataSource } from 'typeorm';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { AppModule, createApp } from './app';

const ADMIN = 1;
const GUEST = undefined;
const newMember = {
  full_name: 'New Member',
  email: 'new-member@example.com',
  password: 'sample-password',
  team_id: 2,
  location: { city: 'Berlin', country_code: 'de' },
};

const ajv = addFormats(new Ajv({ keywords: ['example'] }));
let app, origin, sql, documented;

const fetchDocument = async () => (await fetch(`${origin}/docs-json`)).json();

beforeEach(async () => {
  app = await createApp();
  await app.listen(0, '127.0.0.1');
  origin = await app.getUrl();
  sql = (query) => app.get(DataSource).query(query);
  documented ??= (await dereference(await fetchDocument())).paths;
});
afterEach(() => app.close());

function expectDocumented(method, path, status, body) {
  const template = path.replace(/\?.*/, '').replace(/^(\/\w+)\/.+/, '$1/{id}');
  const { responses } = documented[template][method.toLowerCase()];
  expect(responses).toHaveProperty(String(status));
  ajv.validate(responses[status].content['application/json'].schema, body);
  expect(ajv.errors).toBeNull();
}

/** Every response of every test is held against the OpenAPI document, and searched for secrets. */
async function send(route, viewer?, body?, headers = {}) {
  const [method, path] = route.split(' ');
  const response = await fetch(origin + path, {
    method,
    headers: {
      'Content-Type': 'application/json',
      ...(viewer !== GUEST && { 'X-Viewer': viewer }),
      ...headers,
    },
    body: JSON.stringify(body),
  });
  const text = await response.text();
  const secrets = await sql(`SELECT passwordHash AS secret FROM member
    UNION SELECT resetToken FROM member WHERE resetToken NOT NULL UNION SELECT inviteCode FROM team`);

  expect(secrets.length).toBeGreaterThan(15);
  for (const { secret } of secrets) expect(text).not.toContain(secret);
  expect(text).not.toMatch(/hash|scrypt|token|invite|sample-password/i);
  expectDocumented(method, path, response.status, JSON.parse(text));
  return { status: response.status, body: JSON.parse(text) };
}

const issuesOf = ({ status, body }) => [status, ...body.errors.map(({ path }) => path.join('.'))];

describe('the OpenAPI document', () => {
  test('is valid, and shares the named mappers', async () => {
    const document = await fetchDocument();

    expect(Object.keys(document.components.schemas).sort()).toEqual([
      'BadRequest',
      'Failure',
      'Member',
      'NewMember',
      'PartialMember',
      'PartialMemberCursorPage',
      'PartialTeam',
      'Photo',
      'ProfilePatch',
      'Role',
    ]);
    expect(JSON.stringify(document)).not.toMatch(/hash|token|invite/i);
    expect(await validate(document)).toMatchObject({ valid: true });
  });

  test('names and groups its operations, for a generated client', () => {
    const operations = Object.values(documented).flatMap(Object.values);

    expect(operations.map(({ tags, operationId }) => `${tags} ${operationId}`).sort()).toEqual([
      'members createMember',
      'members getMember',
      'members listMembers',
      'members replaceMemberPhoto',
      'members updateMember',
      'teams getTeam',
      'teams listTeams',
    ]);
  });

  test.each([
    ['get', '/members', ['filter', 'sort', 'size', 'after', 'fields', 'include']],
    ['get', '/members/{id}', ['id', 'fields', 'include']],
    ['post', '/members', []],
    ['patch', '/members/{id}', ['id']],
    ['get', '/teams', ['fields', 'include']],
    ['get', '/teams/{id}', ['id', 'fields', 'include']],
  ])(
    '%s %s has its parameters, and answers each viewer as documented',
    async (method, path, names) => {
      const { parameters, requestBody } = documented[path][method];
      const body = { post: newMember, patch: { bio: null } }[method];
      expect(parameters.map(({ name }) => name)).toEqual(['X-Viewer', ...names]);
      if (body) {
        const accepts = ajv.compile(requestBody.content['application/json'].schema);
        expect([accepts(body), accepts({ ...body, id: 1 })]).toEqual([true, false]);
      }

      const statuses = [];
      for (const viewer of [GUEST, 3, 2, ADMIN, 99]) {
        const route = `${method.toUpperCase()} ${path.replace('{id}', '2')}`;
        statuses.push((await send(route, viewer, body)).status);
      }
      expect(statuses).toEqual(
        {
          get: [200, 200, 200, 200, 401],
          post: [403, 403, 403, 201, 401],
          patch: [403, 403, 200, 200, 401],
        }[method],
      );
    },
  );

  test('gives every value a type, and shows the limits', async () => {
    const document = await fetchDocument();
    const { full_name, password, location } = document.components.schemas.NewMember.properties;

    expect(JSON.stringify([document.paths, document.components])).not.toContain('{}');
    expect(full_name).toMatchObject({ type: 'string', minLength: 1, maxLength: 100 });
    expect(password).toMatchObject({ type: 'string', minLength: 8, maxLength: 200 });
    expect(location.properties.country_code).toMatchObject({ pattern: '^[A-Za-z]{2}$' });
  });

  test('refuses a response of the wrong shape', async () => {
    const { body } = await send('GET /members/2');
    expect(() =>
      expectDocumented('GET', '/members/2', 200, { ...body, team: { id: 'one', name: '' } }),
    ).toThrow();
  });
});

describe('reading', () => {
  test('a member, as each viewer sees it', async () => {
    const seenBy = async (viewer) => (await send('GET /members/2', viewer)).body;
    const open = {
      id: 2,
      full_name: 'Platform Engineer 1',
      role: 'member',
      bio: null,
      website: null,
      joined_at: '2024-02-15T09:00:00.000Z',
      location: { city: 'Oslo', country_code: 'NO' },
      team: { id: 1, name: 'Platform' },
      manager: { id: 1, full_name: 'Sample Admin' },
      report_count: 0,
    };
    const email = 'platform-engineer-1@example.com';

    expect(await seenBy(GUEST)).toEqual(open);
    expect(await seenBy(3)).toEqual({ ...open, email });
    expect(await seenBy(2)).toEqual({ ...open, email, salary: 61_000 });
    expect(await seenBy(ADMIN)).toEqual({ ...open, email, salary: 61_000 });
  });

  test('chosen fields, as each viewer sees them', async () => {
    const route = 'GET /members/5?fields=team.name,salary&include=reports';
    const reports = [1, 2, 3].map((n) => ({ id: 5 + n, full_name: `Designer ${n}` }));
    const open = { team: { name: 'Design' }, reports };

    expect((await send(route)).body).toEqual(open);
    expect((await send(route, ADMIN)).body).toEqual({ ...open, salary: 94_000 });
    expect(issuesOf(await send('GET /teams?include=name.first'))).toEqual([400, 'include']);
  });

  /** The ids on each page, from following the cursors. */
  async function pages(query) {
    const ids = [];
    for (let after = ''; ;) {
      const { status, body } = await send(`GET /members?${query}${after}`);
      expect(status, JSON.stringify(body)).toBe(200);
      ids.push(body.items.map(({ id }) => id));
      if (body.nextCursor === null) return ids;
      after = `&after=${body.nextCursor}`;
    }
  }

  test.each([
    ['', [[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]]],
    [
      'size=5',
      [
        [1, 2, 3, 4, 5],
        [6, 7, 8, 9, 10],
        [11, 12],
      ],
    ],
    [
      'size=6&sort=-joined_at&fields=items.id,nextCursor',
      [
        [12, 11, 10, 9, 8, 7],
        [6, 5, 4, 3, 2, 1],
      ],
    ],
    [
      'size=5&sort=team.name,-full_name',
      [
        [8, 7, 6, 5, 1],
        [4, 3, 2, 9, 12],
        [11, 10],
      ],
    ],
    ['size=3&filter[team.name]=Design', [[5, 6, 7], [8]]],
    ['filter[role]=admin', [[1]]],
    ['filter[full_name][contains]=lead&filter[joined_at][gte]=2024-06-01', [[9]]],
    ['filter[full_name][contains]=%25', [[]]],
  ])('lists ?%s', async (query, ids) => {
    expect(await pages(query)).toEqual(ids);
  });

  test('pages through members who joined in the same second', async () => {
    // The database's own default has no milliseconds, unlike the dates that TypeORM writes.
    await sql(`UPDATE member SET joinedAt = '2025-01-01 09:00:00' WHERE id IN (2, 3, 4)`);
    expect((await pages('size=2&sort=-joined_at')).flat()).toEqual([
      4, 3, 2, 12, 11, 10, 9, 8, 7, 6, 5, 1,
    ]);
    expect(await pages('filter[joined_at]=2025-01-01T09:00:00Z')).toEqual([[2, 3, 4]]);
  });

  test.each([
    ['size=101', 'size'],
    ['sort=salary', 'sort'],
    ['filter[email][startsWith]=a', 'filter'],
    ['filter[role]=owner', 'filter'],
    ['after=broken', 'after'],
  ])('refuses ?%s', async (query, name) => {
    expect(issuesOf(await send(`GET /members?${query}`, ADMIN))).toEqual([
      400,
      expect.stringContaining(name),
    ]);
  });

  test('refuses the cursor of another order', async () => {
    const { nextCursor } = (await send('GET /members?size=1&sort=full_name')).body;
    expect(issuesOf(await send(`GET /members?after=${nextCursor}`))).toEqual([400, 'after']);
  });

  test('teams nest the members as they are listed', async () => {
    const { body: teams } = await send('GET /teams', 6);
    const { items } = (await send('GET /members', 6)).body;

    expect(teams).toEqual([
      { id: 1, name: 'Platform', members: items.slice(0, 4) },
      { id: 2, name: 'Design', members: items.slice(4, 8) },
      { id: 3, name: 'Support', members: items.slice(8) },
    ]);
    expect(items[0].manager).toBeNull();
    expect((await send('GET /teams/2', 6)).body).toEqual(teams[1]);
  });

  test.each([
    ['GET /members/99', GUEST, 404],
    ['GET /teams/99', GUEST, 404],
    ['GET /members/two', GUEST, 400],
    ['GET /teams', 99, 401],
    ['GET /teams', 'admin', 401],
    ['GET /teams', '', 401],
  ])('%s as viewer %j is a %i', async (route, viewer, status) => {
    expect((await send(route, viewer)).status).toBe(status);
  });

  test("of 200 concurrent viewers, none gets another's fields", async () => {
    const ids = Array.from({ length: 12 }, (_, index) => index + 1);

    await Promise.all(
      Array.from({ length: 200 }, async (_, index) => {
        const viewer = index % 13 || GUEST;
        const { body } = await send(index % 2 ? 'GET /members' : 'GET /teams', viewer);
        const members = body.items ?? body.flatMap((team) => team.members);
        const showing = (key) => members.filter((member) => key in member).map(({ id }) => id);

        expect(members).toHaveLength(12);
        expect(showing('email')).toEqual(viewer === GUEST ? [] : ids);
        expect(showing('salary')).toEqual(ids.filter((id) => viewer === ADMIN || viewer === id));
      }),
    );
  });
});

test.each(['GET /members/2', 'GET /members', 'GET /teams/1', 'GET /teams', 'PATCH /members/2'])(
  '%s over a spoilt row is a plain 500, and only the log names the field',
  async (route) => {
    const logged = [];
    app.useLogger(Object.assign(new ConsoleLogger(), { error: (error) => logged.push(error) }));
    await sql('UPDATE member SET website = resetToken WHERE id = 2');
    const [{ website }] = await sql('SELECT website FROM member WHERE id = 2');

    expect(
      await send(route, ADMIN, route.startsWith('PATCH') ? { bio: 'New' } : undefined),
    ).toEqual({
      status: 500,
      body: { statusCode: 500, message: 'Internal server error' },
    });
    expect(logged[0].cause.message).toContain('website');
    expect(logged[0].cause.message).not.toContain(website);
  },
);

test('with a handler that has no mapper, the application does not start', async () => {
  class ExportController {
    everything() {
      return sql('SELECT * FROM member');
    }
  }
  class WithExport {}
  // Test files are compiled without decorator syntax.
  const { prototype } = ExportController;
  Get()(prototype, 'everything', Object.getOwnPropertyDescriptor(prototype, 'everything'));
  Controller('export')(ExportController);
  Module({ imports: [AppModule], controllers: [ExportController] })(WithExport);

  const start = async () => {
    const extended = await NestFactory.create(WithExport, { logger: false, abortOnError: false });
    await extended.init();
  };
  await expect(start()).rejects.toThrow(/ExportController.*everything/s);
});

describe('POST /members', () => {
  test('stores a member, with the password hashed', async () => {
    const { status, body } = await send('POST /members', ADMIN, newMember);

    expect(status).toBe(201);
    expect(body).toEqual({
      id: 13,
      full_name: 'New Member',
      email: 'new-member@example.com',
      role: 'member',
      bio: null,
      website: null,
      joined_at: expect.stringMatching(/^\d{4}-.+Z$/),
      location: { city: 'Berlin', country_code: 'DE' },
      team: { id: 2, name: 'Design' },
      manager: null,
      report_count: 0,
    });
    expect((await send('GET /members/13', 13)).body).toEqual(body);
    const [row] = await sql('SELECT * FROM member WHERE id = 13');
    expect(row.passwordHash).toMatch(/^scrypt:/);
    expect(JSON.stringify(row)).not.toContain(newMember.password);
  });

  test('takes the optional keys', async () => {
    const extras = { bio: 'Hello', website: 'https://example.com', salary: 0, role: 'admin' };
    const { body } = await send('POST /members', ADMIN, { ...newMember, ...extras });
    expect(body).toMatchObject(extras);
  });

  test('lists every issue under the key that was sent', async () => {
    const bad = {
      full_name: ' ',
      email: 'nobody',
      password: 'short',
      location: { city: 'Oslo' },
      id: 1,
    };
    expect(issuesOf(await send('POST /members', ADMIN, bad)).sort()).toEqual([
      400,
      'email',
      'full_name',
      'id',
      'location.country_code',
      'password',
      'team_id',
    ]);
  });

  test.each([
    ['a guest', GUEST, newMember, 403],
    ['a member', 2, newMember, 403],
    ['no body', ADMIN, undefined, 400],
    ['a list', ADMIN, [newMember], 400],
    ['a taken email', ADMIN, { ...newMember, email: 'Sample-Admin@example.com' }, 409],
    ['an unknown team', ADMIN, { ...newMember, team_id: 99 }, 404],
  ])('refuses %s', async (_case, viewer, body, status) => {
    expect((await send('POST /members', viewer, body)).status).toBe(status);
    expect(await sql('SELECT id FROM member')).toHaveLength(12);
  });

  test.each([
    ['de-CH, en;q=0.5', 'muss mindestens 8 Zeichen haben'],
    ['fr, de;q=0.5', 'muss mindestens 8 Zeichen haben'],
    ['en, de;q=0.5', 'must have a length of at least 8'],
    ['fr', 'must have a length of at least 8'],
  ])('words an issue for Accept-Language: %s', async (language, text) => {
    const member = { ...newMember, password: 'short' };
    const { body } = await send('POST /members', ADMIN, member, { 'Accept-Language': language });
    expect(body.errors).toMatchObject([
      { reason: 'too_short', params: { min: 8 }, message: expect.stringContaining(text) },
    ]);
  });

  test('of concurrent requests for one email, one wins', async () => {
    const answers = await Promise.all([1, 2, 3].map(() => send('POST /members', ADMIN, newMember)));
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 409, 409]);
  });
});

describe('PATCH /members/:id', () => {
  test.each([
    [5, {}, {}],
    [5, { location: {} }, {}],
    [5, { full_name: 'Renamed' }, { full_name: 'Renamed' }],
    [5, { bio: null, website: null }, { bio: null, website: null }],
    [5, { location: { city: 'Porto' } }, { location: { city: 'Porto', country_code: 'PT' } }],
    [ADMIN, { salary: '1234.5' }, { salary: 1234.5 }],
    [ADMIN, { salary: null }, { salary: undefined }],
  ])('viewer %i changes %j and nothing else', async (viewer, changes, changed) => {
    const { body: before } = await send('GET /members/5', viewer);
    const expected = { status: 200, body: { ...before, ...changed } };

    expect(await send('PATCH /members/5', viewer, changes)).toEqual(expected);
    expect(await send('GET /members/5', viewer)).toEqual(expected);
  });

  test.each([
    [GUEST, { bio: 'New' }, 403],
    [6, { bio: 'New' }, 403],
    [5, { bio: 'New', salary: 1 }, 400],
    [5, { salary: null }, 400],
    [5, { role: 'admin' }, 400],
    [5, { fullName: 'Renamed' }, 400],
    [5, { full_name: null }, 400],
    [5, { bio: 'cut\0off' }, 400],
    [5, { website: 'javascript:void(0)' }, 400],
    [5, { location: null }, 400],
    [5, { location: 'Porto' }, 400],
    [5, { location: { town: 'Porto' } }, 400],
    [5, [], 400],
    [5, { bio: 'New', email: 'sample-admin@example.com' }, 409],
  ])('viewer %j sending %j gets a %i and changes nothing', async (viewer, changes, status) => {
    const before = await sql('SELECT * FROM member');

    expect((await send('PATCH /members/5', viewer, changes)).status).toBe(status);
    expect(await sql('SELECT * FROM member')).toEqual(before);
  });

  test.each([
    [{ full_name: 'Renamed' }, { fullName: 'Renamed' }],
    [{ location: { city: 'Porto' } }, { locationCity: 'Porto' }],
    [{ bio: null }, { bio: null }],
    [{ salary: null }, { salary: null }],
  ])('%j changes one column of one row', async (changes, columns) => {
    const before = await sql('SELECT * FROM member');
    expect(before[4]).not.toMatchObject(columns);

    await send('PATCH /members/5', ADMIN, changes);
    expect(await sql('SELECT * FROM member')).toEqual(before.with(4, { ...before[4], ...columns }));
  });

  test('a salary is forbidden to all but admins, among concurrent viewers too', async () => {
    const viewers = [5, ADMIN, 5, ADMIN, 5];
    const answers = await Promise.all(
      viewers.map((viewer) => send('PATCH /members/5', viewer, { salary: viewer })),
    );

    expect(answers.map(({ status }) => status)).toEqual([400, 200, 400, 200, 400]);
    expect(answers[0].body.errors).toMatchObject([
      { in: 'body', code: 'forbidden', path: ['salary'] },
    ]);
    expect(await sql('SELECT salary FROM member WHERE id = 5')).toEqual([{ salary: ADMIN }]);
  });

  test('an unknown member is a 404', async () => {
    expect((await send('PATCH /members/99', ADMIN, { bio: 'New' })).status).toBe(404);
  });
});
