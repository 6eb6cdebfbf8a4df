import { email } from '@remold/core';
import { expect, test } from 'vitest';
import { refusalOf } from '../convert/test/refusal-of';

test.each([
  "Ann.O'Neil+news@Mail.Example.com",
  'zoë@bücher.example',
  '-a-@b--c.example',
  '用户@例子.中国',
])('returns %s unchanged', (text) => {
  expect(email(text)).toBe(text);
});

test.each([
  '',
  'ann',
  'ann@localhost',
  'a@b@example.com',
  '.ann@example.com',
  'ann.@example.com',
  'a..b@example.com',
  'ann@example..com',
  'ann@-example.com',
  'ann@example-.com',
  'ann@example.-com',
  'ann@192.0.2.10',
  'ann@[192.0.2.1]',
  '"a b"@example.com',
  'Ann <ann@example.com>',
  'ann@example.com\n',
])('refuses %j', (text) => {
  expect(refusalOf(email, text)).toBe(
    `invalid_value: cannot convert ${JSON.stringify(text)} to an email address`,
  );
});

test('refuses overlong addresses and what is not text', () => {
  expect(refusalOf(email, `${'a'.repeat(65)}@example.com`)).toMatch(/^invalid_value/);
  expect(refusalOf(email, `a@${'b.'.repeat(125)}com`)).toMatch(/^invalid_value/);
  expect(refusalOf(email, null)).toBe('invalid_type: cannot convert null to an email address');
});
