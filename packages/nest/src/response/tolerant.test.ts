import { isNest12, platforms, serve } from '../test/fixtures';
import { Controller, Get } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule, type OpenAPIObject } from '@nestjs/swagger';
import { email, integer, mapper, optional, string, tolerant, visibleIf } from '@remold/core';
import { MapResponse, RemoldModule } from '@remold/nest';
import { beforeEach, describe, expect, test } from 'vitest';

let reports: string[] = [];
beforeEach(() => void (reports = []));

// Component names are shared by the whole process, so no other test file uses this one.
const toStrictUser = mapper(
  {
    id: integer,
    mail: email,
    name: optional(string.with({ max: 3 })),
    pay: visibleIf(() => false, optional(integer)),
  },
  { name: 'Reader' },
);
const toUser = tolerant(toStrictUser, {
  onIssue: ({ action, issue }) => reports.push(`${action} ${issue.path.join('.')}`),
});

const rows = [
  { id: null, mail: 'a@b.no' },
  { id: 2, mail: 'root@localhost', name: {}, pay: 'hunter2' },
];
const users = [{ id: 2, mail: 'root@localhost' }];

@Controller()
class Users {
  @Get('list') @MapResponse(toUser, { many: true, fields: true }) list() {
    return rows;
  }
  @Get('page') @MapResponse(toUser, { at: 'items', many: true }) page() {
    return { items: rows, total: 2 };
  }
  @Get('bad') @MapResponse(toUser) bad() {
    return rows[0];
  }
  @Get('strict') @MapResponse(toStrictUser) strict() {
    return rows[1];
  }
}

const sealedApp = () => ({
  imports: [RemoldModule.forRoot({ sealed: true })],
  controllers: [Users],
});

describe.each(platforms)('a tolerant mapper in a sealed app on $platform', ({ createAdapter }) => {
  test.each([
    ['/list', users],
    ['/page', { items: users, total: 2 }],
  ])('%s is sent without its bad record, and each issue is reported once', async (path, body) => {
    const { get, logged } = await serve(sealedApp(), createAdapter());
    expect(await get(path)).toEqual(body);
    expect(reports).toEqual(['dropped 0.id', 'kept 1.mail', 'omitted 1.name']);
    expect(logged).toEqual([]);
  });

  test('only the selected fields are reported, or can drop a record', async () => {
    const { get } = await serve(sealedApp(), createAdapter());
    expect(await get('/list?fields=mail')).toEqual([
      { mail: 'a@b.no' },
      { mail: 'root@localhost' },
    ]);
    expect(reports.splice(0)).toEqual(['kept 1.mail']);
    expect(await get('/list?fields=id,pay')).toEqual([{ id: 2 }]);
    expect(reports).toEqual(['dropped 0.id']);
  });

  test('a bad record that is the whole body is a 500, with no report', async () => {
    const { request } = await serve(sealedApp(), createAdapter());
    expect((await request('/bad')).status).toBe(500);
    expect(reports).toEqual([]);
  });
});

test('Swagger promises no limit that a kept value breaks', async () => {
  let document!: OpenAPIObject;
  await serve(sealedApp(), undefined, (app) => {
    document = SwaggerModule.createDocument(app, new DocumentBuilder().build());
  });
  const responseOf = (path: string) => JSON.stringify(document.paths[path]!.get!.responses);
  if (!isNest12) {
    // Swagger 11 has each schema in place.
    expect(responseOf('/strict')).toContain('"maxLength":3');
    expect(responseOf('/page')).toContain('"title":"ReaderTolerant"');
    return expect(responseOf('/page')).not.toMatch(/maxLength|"email"/);
  }
  expect(responseOf('/page')).toContain('/ReaderTolerant"');
  expect(responseOf('/strict')).toContain('/Reader"');

  const { Reader, ReaderTolerant } = document.components!.schemas!;
  expect(Reader).toMatchObject({ properties: { name: { maxLength: 3 } } });
  expect(ReaderTolerant).toMatchObject({ required: ['id', 'mail'] });
  expect(JSON.stringify(ReaderTolerant)).not.toMatch(/maxLength|"email"/);
});
