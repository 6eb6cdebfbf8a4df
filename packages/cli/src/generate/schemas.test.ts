import { expect, test, vi } from 'vitest';
import { generated, object, openApi, ref, text, whole } from './test/generated';

vi.setConfig({ testTimeout: 60_000 });

test('converts formats, and keeps required, optional and null apart', async () => {
  const { mappers, code, warnings } = await generated(
    openApi({
      Owner: object({ 'name!': text }, { nullable: true }),
      Nothing: { type: 'null' },
      Anything: {},
      Closed: { type: 'object', additionalProperties: false },
      Item: object({
        'item_id!': { type: 'string', format: 'uuid' },
        'secret!': { ...text, writeOnly: true },
        made_at: { type: 'string', format: 'date-time' },
        seen_at: { type: 'integer', format: 'unix-time' },
        home: { type: 'string', format: 'uri' },
        size: { type: 'integer', format: 'int64' },
        a: { type: ['string', 'null'] },
        b: { ...text, 'x-nullable': true },
        c: { enum: ['on', 'ON', 1, true, null] },
        d: ref('Owner'),
        e: {},
        f: ref('Nothing'),
        g: ref('Anything'),
        h: { const: 'only' },
        i: ref('Closed'),
        'inner!': object({ 'zip_code!': text }),
      }),
    }),
  );
  const { toItem } = mappers;
  const id = '00000000-0000-4000-8000-000000000000';
  const least = { item_id: id, inner: { zip_code: '1' } };
  const model = { itemId: id, inner: { zipCode: '1' } };
  const nulls = { a: null, b: null, c: null, d: null, e: null, f: null, g: null };

  expect(toItem({ ...least, home: '' })).toStrictEqual(model);
  expect(toItem({ ...least, ...nulls })).toStrictEqual({ ...model, ...nulls });
  expect(toItem({ ...least, made_at: '1970-01-01T00:00:01Z', seen_at: 2, a: '', c: 'ON' })).toEqual(
    {
      ...model,
      madeAt: new Date(1000),
      seenAt: new Date(2000),
      a: '',
      c: 'ON',
    },
  );
  expect(() => toItem({ inner: least.inner })).toThrow('item_id');
  expect(() => toItem({ ...least, h: 'other' })).toThrow('"only"');
  expect(() => toItem({ ...least, f: 1 })).toThrow('must be null');
  expect(() => toItem({ ...least, size: 2 ** 60 })).toThrow('size');
  expect(code).toContain('itemId: uuid,');
  expect(warnings).toBe('');
});

test('reads every key exactly, and assigns each a name of its own', async () => {
  const keys = [
    ...[
      '+1',
      '-1',
      'a.b',
      'a[0]',
      'why?',
      '',
      '.',
      '0',
      '1.5',
      '15',
      'say "hi"\\.',
      'line_1',
      'line1',
    ],
    ...[
      'foo_bar',
      'foo-bar',
      'fooBar',
      '@type',
      'type',
      '$ref',
      '_links',
      '__proto__',
      'constructor',
    ],
    ...[
      'URL',
      'userID',
      'a_b_c',
      'größe_cm',
      '名前',
      '2fa',
      'new',
      'x\ny',
      'time<',
      'time>',
      '~standard',
    ],
  ];
  const fill = (value) => Object.fromEntries(keys.map((key, index) => [key, value(index)]));
  const { mappers } = await generated(
    openApi({ Odd: { properties: fill(() => whole), required: keys } }),
  );
  const model = mappers.toOdd(fill((index) => index));
  expect(Object.values(model).sort((a, b) => a - b)).toEqual([...keys.keys()]);
  expect(model).toMatchObject({ plus1: 0, minus1: 1, aB: 2, foo_bar: 13, fooBar: 15, url: 22 });
});

test('any schema name and any description produce valid code', async () => {
  const names = [
    'string',
    'Date',
    'url',
    'Record',
    'Mapper',
    'Map',
    'Output',
    'AnyStep',
    'Error',
    'Object',
    'Array',
    'class',
    'a.b-c',
    '2fa',
    'pet',
    'Pet',
    '"*/',
  ];
  const description = '"a" */ throw 1; /* `${b}`\u2028\n@ts-expect-error';
  const { mappers, code, warnings } = await generated(
    openApi({
      ...Object.fromEntries(
        names.map((name) => [name, object({ id: { ...text, description } }, { description })]),
      ),
      All: object({
        at: { type: 'string', format: 'date-time', deprecated: true },
        free: { type: 'object' },
        one: { oneOf: [ref('Date'), ref('Error')] },
        pair: { prefixItems: [text] },
        word: { enum: ["it's", '"\\\n*/'] },
      }),
    }),
  );
  expect(Object.keys(mappers)).toEqual(
    expect.arrayContaining(['toString', 'toDate', 'toUrl', 'toABC', 'to2fa', 'toPet', 'toPet2']),
  );
  const source = { free: { a: 1 }, one: { id: '1' }, pair: ['a', 1], word: '"\\\n*/' };
  expect(mappers.toAll(source)).toEqual(source);
  expect(code).toContain('/** @deprecated */');
  expect(warnings).toContain('#/components/schemas/pet: "Pet" is called Pet too');
});

test('keeps undeclared keys that the spec expects', async () => {
  const { mappers } = await generated(
    openApi({
      Counts: object({ 'all_of_it!': whole }, { additionalProperties: object({ by_day: whole }) }),
      Loose: object({ name: text }, { required: ['owner_id'] }),
      Headers: { type: 'object', patternProperties: { '^x-': text, '^n-': whole } },
    }),
  );
  expect(mappers.toCounts({ all_of_it: 1 })).toStrictEqual({ allOfIt: 1 });
  expect(mappers.toCounts({ all_of_it: 1, my_key: { by_day: '2' } })).toEqual({
    allOfIt: 1,
    additionalProperties: { my_key: { byDay: 2 } },
  });
  expect(mappers.toLoose({ owner_id: [1] })).toEqual({ ownerId: [1] });
  expect(() => mappers.toLoose({})).toThrow('owner_id');
  expect(mappers.toHeaders({ 'x-a': '1', 'n-a': 1 })).toEqual({ 'x-a': '1', 'n-a': 1 });
});

test('maps tuples by position', async () => {
  const { mappers } = await generated(
    openApi({
      Pair: {
        type: 'array',
        prefixItems: [text, object({ 'a_b!': whole })],
        items: false,
        minItems: 1,
      },
      Row: { type: 'array', items: [{ type: ['string', 'null'] }], additionalItems: whole },
    }),
  );
  expect(mappers.toPair(['a', { a_b: '1' }])).toEqual(['a', { aB: 1 }]);
  expect(mappers.toPair(['a'])).toEqual(['a']);
  expect(() => mappers.toPair([])).toThrow('minimum length is 1');
  expect(() => mappers.toPair(['a', { a_b: 1 }, 3])).toThrow('maximum length is 2');
  expect(mappers.toRow([null, '1', 2])).toEqual([null, 1, 2]);
  expect(() => mappers.toRow(['a', 1, 'x'])).toThrow(/at "\[?2/);
});

test('merges allOf, and follows recursion of every kind', async () => {
  const { mappers, warnings } = await generated(
    openApi({
      Base: object({ id: text, meta: object({ a: whole }), next: ref('Base') }),
      Child: {
        allOf: [ref('Base'), object({ meta: object({ b: whole }), next: ref('Child') })],
        required: ['id'],
      },
      Team: object({ lead: { allOf: [ref('Person')], nullable: true } }),
      Person: object({ teams: { type: 'array', items: ref('Team') } }),
      Tree: object({ child: { allOf: [ref('Tree'), object({ depth: whole })] } }),
      Json: {
        oneOf: [
          text,
          whole,
          { type: 'null' },
          { type: 'array', items: ref('Json') },
          ref('Folder'),
        ],
      },
      Folder: { type: 'object', additionalProperties: ref('Json') },
      Ping: { oneOf: [ref('Pong')] },
      Pong: { oneOf: [ref('Ping')] },
    }),
  );
  const child = { id: '1', meta: { a: 1, b: 2 }, next: { id: '2', meta: { b: 3 } } };
  expect(mappers.toChild(child)).toEqual(child);
  expect(() => mappers.toChild({})).toThrow('"id"');
  const team = { lead: { teams: [{ lead: null }] } };
  expect(mappers.toTeam(team)).toEqual(team);
  const tree = { child: { depth: 1, child: { depth: 2 } } };
  expect(mappers.toTree(tree)).toEqual(tree);
  const json = { a_b: [1, '1', null, { c: [] }] };
  expect(mappers.toJson(json)).toEqual(json);
  expect(warnings).toContain('Pong');
});

test('warns of what it cannot express, and still keeps the fields', async () => {
  const { mappers, warnings } = await generated(
    openApi({
      Form: object(
        { kind: { ...text, not: { const: 'x' } }, file: { type: 'file' } },
        { if: object({ kind: { const: 'a' } }), then: object({ only_a: whole }) },
      ),
    }),
  );
  expect(warnings).toContain('#/components/schemas/Form: "if"');
  expect(warnings).toContain('#/components/schemas/Form/properties/kind: "not"');
  expect(warnings).toContain('#/components/schemas/Form/properties/file: the type "file"');
  expect(mappers.toForm({ kind: 'a', only_a: 1 })).toEqual({ kind: 'a', onlyA: 1 });
});

test('follows references to other files, relative to each', async () => {
  const { mappers } = await generated(openApi({ Order: { $ref: 'models/order.yaml' } }), {
    'models/order.yaml': `properties: { ship_to: { $ref: 'my%20types.json#/Address' }, parent: { $ref: '#' } }`,
    'models/my types.json': { Address: object({ zip_code: text }) },
  });
  expect(Object.keys(mappers).sort()).toEqual(['toAddress', 'toOrder']);
  expect(mappers.toOrder({ parent: { ship_to: { zip_code: 1 } } })).toEqual({
    parent: { shipTo: { zipCode: '1' } },
  });
});

test('warns where the patterns of patternProperties would matter', async () => {
  const counts = (pattern, more = {}) => ({ patternProperties: { [pattern]: whole }, ...more });
  const { warnings } = await generated(
    openApi({
      Open: counts('^n_'),
      Closed: counts('^n_', { additionalProperties: false }),
      Any: counts('^.*$'),
    }),
  );
  expect(warnings.trim().split('\n')).toEqual([expect.stringContaining('Open: the patterns')]);
});
