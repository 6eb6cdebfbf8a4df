import { url } from '@remold/core';
import { expect, test } from 'vitest';
import { refusalOf } from '../convert/test/refusal-of';

test.each([
  'https://example.com',
  'HTTPS://Example.COM:443/a/../b?c=%20#d',
  'https://example.com/users/ann/following{/other_user}',
  'https://bücher.example/größe',
  'http://[2001:db8::1]:8080/',
  'postgres://ann:pw@db/app',
  'file:///etc/hosts',
  'mailto:ann@example.com',
  'tel:112',
])('returns %s unchanged', (text) => {
  expect(url(text)).toBe(text);
});

test.each([
  '',
  '/a',
  '//example.com',
  'example.com',
  'example.com:8080/a',
  'localhost:3000',
  'C:/temp',
  'mailto:',
  'https://',
  'https:example.com',
  'https:///example.com',
  'https://example.com:99999',
  'https://300.1.1.1/',
  'https://a[b@example.com',
  'https://example.com/a b',
  'https://example.com\\@example.org',
  'https://example.com/"><b>',
  ' javascript:alert(1)',
  '\u0001javascript:alert(1)',
  'java\tscript:alert(1)',
  'javascript\n:alert(1)',
])('refuses %j', (text) => {
  expect(refusalOf(url, text)).toBe(
    `invalid_value: cannot convert ${JSON.stringify(text)} to a URL`,
  );
});

test.each(['javascript:alert(1)', 'JaVaScRiPt://example.com/%0aalert(1)', 'DATA:,a', 'vbscript:a'])(
  'refuses %s, which can run code',
  (text) => {
    expect(refusalOf(url, text)).toBe(
      `invalid_value: cannot convert "${text}" to a URL: its protocol can run code; to allow it, use .with({ protocols })`,
    );
  },
);

test('refuses what is not text', () => {
  expect(refusalOf(url, null)).toBe('invalid_type: cannot convert null to a URL');
});

test('protocols lists all that is allowed', () => {
  const image = url.with({ protocols: ['HTTPS:', 'data'] }).with({});
  expect(['https://example.com', 'data:,a'].map(image)).toEqual(['https://example.com', 'data:,a']);
  expect(refusalOf(image, 'http://example.com')).toBe(
    'invalid_value: cannot convert "http://example.com" to a URL: the protocol must be https or data',
  );
});

test.each([[[]], [['https://']], ['https']])('the protocols %j throw at once', (protocols) => {
  expect(() => url.with({ protocols })).toThrow(TypeError);
});
