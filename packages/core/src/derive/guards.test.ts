import {
  computed,
  each,
  fallback,
  integer,
  mapper,
  partial,
  reverse,
  string,
  variant,
  visibleIf,
} from '@remold/core';
import { expect, test } from 'vitest';
import { issuesOf } from '../errors/test/issues-of';

const never = () => false;
const always = () => true;
const isAdmin = (_, viewer) => viewer === 'admin';
const details = variant('role', { user: { name: string }, admin: { level: integer } });

test('a discriminator that is guarded is restored only for a writer who may write it', () => {
  const toRow = reverse(mapper({ role: visibleIf(isAdmin, string), more: ['.', details] }));
  expect(toRow({ more: { level: 1 } })).toStrictEqual({ level: 1 });
  expect(toRow.withContext('admin')({ more: { level: 1 } })).toStrictEqual({
    role: 'admin',
    level: 1,
  });
  const inCase = variant('role', {
    user: { name: string },
    admin: { role: visibleIf(never, string), level: integer },
  });
  expect(reverse(mapper(inCase))({ level: 1 })).toStrictEqual({ level: 1 });
});

test('a copy of a parent does not carry a guarded key back', () => {
  const pay = visibleIf(never, 'job.pay');
  const toRow = reverse(mapper({ pay, raw: '.' }));
  for (const map of [toRow, partial(toRow)]) {
    expect(map({ raw: { job: { pay: 9, title: 'a' } } })).toStrictEqual({ job: { title: 'a' } });
    expect(map({ raw: { id: 1, job: null } })).toStrictEqual({ id: 1 });
  }
  const omitting = reverse(mapper({ pay, job: 'job' }), { omit: ['pay'] });
  expect(omitting({ job: { pay: 9, title: 'a' } })).toStrictEqual({ job: { title: 'a' } });
});

test.each([
  [never, always],
  [always, never],
])('reverse needs both of two guards (%#)', (outer, inner) => {
  const map = mapper({ job: visibleIf(outer, { pay: visibleIf(inner, integer) }) });
  expect(issuesOf(reverse(map), { job: { pay: 1 } })).toEqual(['forbidden pay < job.pay']);
});

test.each([1, 'yes', {}])('a guard that answers %j allows no write', (answer) => {
  const map = mapper({ pay: visibleIf(() => answer, integer) });
  for (const derived of [partial(map), reverse(map)])
    expect(issuesOf(derived, { pay: 1 })).toEqual(['forbidden pay']);
});

test('a computed field in a list of a patch is guarded by the context alone', () => {
  const note = visibleIf(
    (row, viewer) => row?.isOwner || viewer === 'admin',
    computed(() => 'a'),
  );
  const toChanges = partial(mapper({ rows: each({ note }) }));
  expect(toChanges({ rows: [{ isOwner: true }] })).toStrictEqual({ rows: [{}] });
  expect(toChanges.withContext('admin')({ rows: [{}] })).toStrictEqual({ rows: [{ note: 'a' }] });
});

test('a fallback does not hide a forbidden write', () => {
  const map = mapper({ rows: each(fallback({ role: visibleIf(never, string) }, null)) });
  for (const derived of [partial(map), reverse(map)])
    expect(issuesOf(derived, { rows: [{ role: 'x' }] })).toEqual(['forbidden rows.0.role']);
});

test('reverse keeps redact', () => {
  const map = mapper({ job: ['job', { pay: integer }] }, { redact: true });
  const { error } = reverse(map).safe({ job: 'SECRET' });
  expect(error.issues[0].code).toBe('invalid_type');
  expect(error.message).not.toContain('SECRET');
});

test('a variant quotes its discriminator unless that is guarded', () => {
  const role = visibleIf(never, string);
  const messageOf = (template) => mapper(template).safe({ role: 'SECRET' }).error.message;
  expect(messageOf({ more: ['.', details] })).toContain('SECRET');
  expect(messageOf({ more: ['.', details], role })).not.toContain('SECRET');
  expect(messageOf(variant('role', { user: mapper({ role }) }))).not.toContain('SECRET');
});
