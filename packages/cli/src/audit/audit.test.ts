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

test('takes several files of any form, and standard input', () => {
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
