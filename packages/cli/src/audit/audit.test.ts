import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { project } from '../test/remold';

const template = { id: ['id', 'integer'], phone: ['mobile_phone?', 'string'] };
const good = { id: 1, mobile_phone: '1' };

function audit(samples, ...args) {
  return project({ 'user.json': template, 'users.json': samples }).remold([
    'audit',
    'user.json',
    'users.json',
    ...args,
  ]);
}

test('passes where mapper and samples agree', () => {
  expect(audit([good, { id: 2 }])).toEqual({
    status: 0,
    stdout: '2 samples, 0 failed, 0 findings.\n',
    stderr: '',
  });
});

test.each([
  [
    'a renamed field',
    [{ id: 1, mobilePhone: '1' }],
    /^never_present +mobile_phone +1 .*they have "mobilePhone"$/m,
  ],
  ['a new field', [{ ...good, fax: 1 }], /^unmapped +fax +1 /m],
  ['a changed type', [good, { id: [1] }], /^invalid_type +id +1 .*\(users.json, record 2\)$/m],
  ['a newly optional field', [good, {}], /^missing +id +1 /m],
])('catches %s', (_, samples, row) => {
  expect(audit(samples)).toMatchObject({ status: 1, stdout: expect.stringMatching(row) });
});

test('accepts several files of any form, and standard input', () => {
  const { remold } = project({
    'user.json': template,
    'one.json': good,
    'more.jsonl': '{"id":1}\n{"id":"x"}\n',
  });
  const { stdout } = remold(['audit', 'user.json', 'one.json', 'more.jsonl', '-'], '[{"id":3}]');
  expect(stdout).toContain('(more.jsonl, record 2)\n\n4 samples, 1 failed, 1 finding.');
});

test('prints the report as JSON', () => {
  expect(JSON.parse(audit([{ ...good, fax: 1 }], '--json').stdout)).toEqual({
    ok: false,
    samples: 1,
    failed: 0,
    issues: [],
    unmapped: [{ sourcePath: 'fax', count: 1 }],
    neverPresent: [],
  });
});

test('leaves out what its flags allow, and no more', () => {
  const samples = [{ ...good, fax: 1 }];
  expect([
    audit(samples, '--ignore', 'fa*').status,
    audit(samples, '--allow-unmapped').status,
  ]).toEqual([0, 0]);
  expect(audit([...samples, {}], '--allow-unmapped').status).toBe(1);
});

test('cannot run on a broken file, and names its line', () => {
  expect(audit('{"id":1}\n{"id":\n{"id":3}\n')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/users.json.*line 2/),
  });
});

test('reads the files that map reads', () => {
  const page = JSON.stringify({ rows: [good] }, null, 2).replaceAll('\n', '\r');
  expect(audit(gzipSync(page + page), '--at', 'rows').stdout).toBe(
    '2 samples, 0 failed, 0 findings.\n',
  );
  expect(audit('id,phone\n1,2\n')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('CSV'),
  });
});

test('accepts a long number where map does, and counts it as one value', () => {
  const { remold } = project({
    'm.json': { remold: 2, template: { a: '$decimal', b: '$number' } },
  });
  const input = '{"a":12345678901234567890.5,"b":0.12345678901234567890123}';
  expect(remold(['audit', 'm.json', '-'], input).stdout).toBe('1 sample, 0 failed, 0 findings.\n');
});

test('groups paths that are never present in the table only, and can leave them out', () => {
  const paths = ['card.a', 'card.b.c', 'card.d', 'card.e', 'card.zip_code', 'note'];
  const { remold } = project({
    'm.json': Object.fromEntries(paths.map((path, index) => [`k${index}`, `${path}?`])),
    'in.json': { card: { zipCode: 1 } },
  });
  const run = (...flags) => remold(['audit', 'm.json', 'in.json', '--allow-unmapped', ...flags]);
  expect(run()).toMatchObject({
    status: 1,
    stdout: `Finding        Path           Samples  Detail
never_present  card.zip_code  1        no sample has this path; they have "zipCode"
never_present  card           1        no sample has 4 paths under it: a, b.c, d and 1 more
never_present  note           1        no sample has this path

1 sample, 0 failed, 6 findings.
`,
  });
  expect(JSON.parse(run('--json').stdout).neverPresent).toHaveLength(6);
  expect(run('--allow-never-present')).toMatchObject({
    status: 0,
    stdout: '1 sample, 0 failed, 0 findings.\n',
  });
});
