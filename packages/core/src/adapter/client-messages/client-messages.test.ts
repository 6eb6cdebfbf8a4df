import * as core from '@remold/core';
import { clientIssues, requestMapper } from '@remold/core/adapter';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';

const { check, date, each, either, email, integer, mapper, number, oneOf, pipe, string } = core;

const FOR_THE_AUTHOR =
  /\.with\(|\b(?:templates?|rules?|steps?|options?|mapp(?:er|ing)s?|sources?|fallback|loaders?|schemas?|convert|union|declared|promise|async|undefined|NaN)\b/i;

function failureOf(step, value, options?) {
  return requestMapper(mapper({ a: step }, options))({ a: value }).error;
}

function messagesOf(step, value, options?) {
  const error = failureOf(step, value, options);
  return error ? clientIssues(error).map(({ message }) => message) : [];
}

const throwing = (error) => () => {
  throw error;
};
const NIL_UUID = '00000000-0000-0000-0000-000000000000';
const oslo = date.with({ zone: 'Europe/Oslo' });
const A_DATE = 'must be a date, such as 2026-03-04 or 2026-03-04T10:00:00Z';

test.each([
  ['is required', string, undefined],
  ['is required; check the spelling of "userName"', mapper({ user_name: string }), { userName: 1 }],
  ['is required, but "b" is null', mapper({ c: 'b.c' }), { b: null }],
  ['is not allowed', mapper({}, { unknownKeys: 'error' }), { b: 1 }],
  ['must be at most 50', integer.with({ max: 50 }), 51],
  ['must be at least 1', integer.with({ min: 1 }), 0],
  ['must be greater than 0', number.with({ above: 0 }), 0],
  ['must be less than 1', number.with({ below: 1 }), 1],
  ['must be a multiple of 5', number.with({ multipleOf: 5 }), 1],
  ['must be an integer', integer, 'x'],
  ['must be an integer, not a list', integer, ['1', '2']],
  ['write the number as 1234.5, with no thousands separator', number, '1,234'],
  ['must be sent as a string, since a number this large loses digits', core.bigint, 2 ** 60],
  ['must have at most 1000 digits', core.bigint, '1'.repeat(1001)],
  ['must have a length of at least 8', string.with({ min: 8 }), 'x'],
  ['must have a length of at most 1', each(string, { max: 1 }), ['a', 'b']],
  ['must not repeat an item', each(string, { unique: true }), ['a', 'a']],
  ['must match /^a+$/', string.with({ pattern: /^a+$/ }), 'b'],
  ['must be true or false', core.boolean, 'maybe'],
  ['must be a list', each(string), 1],
  ['must be an object', mapper({ b: string }), 1],
  ['must be one of "a", "b"', oneOf(['a', 'b']), 'c'],
  ['must be exactly one of "ab", "AB"', oneOf(['ab', 'AB']), 'Ab'],
  ['must be one of "x"', core.variant('t', { x: {} }), { t: 'y' }],
  ['must be one of the allowed values', core.lookup({ a: 1 }), 'b'],
  ['must be a URL that starts with https:', core.url.with({ protocols: ['https'] }), 'ftp://a.b'],
  ['must be a URL with another protocol, such as https:', core.url, 'javascript:x'],
  ['must be a string of valid JSON', core.json, {}],
  ['is nested too deeply', core.json, '['.repeat(600)],
  [A_DATE, date, 'soon'],
  ['write the date as 2026-03-04', date, '03/04/2026'],
  ['write the date as 2026-03-04', date, 1772618400],
  ['write the date as 2026-03-04', core.dateOnly, new Date(1)],
  ['must be 2026-03-04 or later', core.dateOnly.with({ min: '2026-03-04' }), '2026-03-03'],
  ['must be 2026-03-04T00:00:00.000Z or earlier', date.with({ max: '2026-03-04' }), '2027-01-01'],
  ['must be a UUID of version 4 or 7', core.uuid.with({ version: [4, 7] }), NIL_UUID],
  ['must be one of "a"', oneOf.strict(['a']), 'A'],
  ['must be left out rather than null or blank', core.optional.strict(string), null],
  ['must be a file', core.file(), {}],
  ['must be at most 1 bytes', core.file({ maxSize: 1 }), new File(['ab'], 'a')],
  ['must be a file of type image/*', core.file({ types: ['image/*'] }), new File(['ab'], 'a')],
  ['must be a list', core.split(',', string), 1],
  ['must be a day that exists', date, '2026-02-30'],
  ['must have the weekday of its date, or none', date, 'Mon, 4 Mar 2026'],
  ['must have a known time zone, or an offset such as Z or -05:00', date, '2026-03-04 10:00 XYZ'],
  ['must have the offset of its time zone', date, '2026-03-04T10:00+05:00[Europe/Oslo]'],
  ['must be a date in the years 0 to 9999', date.with({ epoch: 'seconds' }), 1e14],
  ['must be a time that exists; a clock change skips this one', oslo, '2026-03-29T02:30'],
  [
    'must have an offset such as -05:00; a clock change repeats this time',
    oslo,
    '2026-10-25T02:30',
  ],
  ['must be an integer, or a UUID', either(integer, core.uuid), 'x'],
  [
    'must be an integer, or a UUID, or a list',
    either(either(integer, core.uuid), each(string)),
    'x',
  ],
  ['must be an integer', (value) => integer(value), 'x'],
])('a client reads: %s (%#)', (message, step, value) => {
  expect(messagesOf(step, value)).toEqual([message]);
  expect(messagesOf(step, value, { redact: true })[0]).not.toMatch(FOR_THE_AUTHOR);
});

test('a key with no row was not found', async () => {
  const { error } = await requestMapper(mapper({ a: core.load(() => new Map()) })).async({ a: 1 });
  expect(clientIssues(error)[0].message).toBe('was not found');
});

test("the author's advice stays in the error", () => {
  expect(failureOf(number, '1,234').message).toContain('.with({ decimal');
});

describe('a plus sign that became a space', () => {
  const parsed = (text) => new URLSearchParams(`a=${text}`).get('a');

  test.each([
    [date, '2026-03-01T10:00:00+01:00'],
    [date, '2026-03-01T10:00:00.123456+0100'],
    [core.dateOnly, '2026-03-01T10:00+01'],
    [email, 'ada+news@example.com'],
    [email, 'ada+a-very-long-tag-that-the-message-cuts-off@example.com'],
    [number, '1e+5'],
    [core.url, 'https://example.com/a+b'],
    [oneOf(['c', 'go+']), 'go+'],
    [string.with({ pattern: /^\+\d+$/ }), '+4712345678'],
    [either(integer, date), '2026-03-01T10:00:00+01:00'],
  ])('is named (%#)', (step, text) => {
    expect(messagesOf(step, text)).toEqual([]);
    expect(messagesOf(step, parsed(text))[0]).toContain('write + as %2B');
  });

  test('is named for a date under redact', () => {
    const sent = parsed('2026-03-01T10:00:00+01:00');
    expect(messagesOf(date, sent, { redact: true })[0]).toContain('%2B');
  });

  test.each([
    [date, 'next week'],
    [email, 'not an address'],
    [number, '1 or 2'],
    [oneOf(['c++']), 'rust'],
  ])('is not blamed for other spaces (%#)', (step, text) => {
    expect(messagesOf(step, text)[0]).not.toContain('%2B');
  });
});

describe("an application's own message", () => {
  const own = 'breaks our rule, see step 2';
  const refuse = (options?) => check(() => false, own, options);

  test.each([
    refuse(),
    refuse({ reason: 'too_large', params: { max: 1 } }),
    refuse({ reason: 'format', params: { expected: 'date' } }),
    throwing(new Error(own)),
    throwing(new core.MappingError([{ code: 'missing', path: [], sourcePath: [], message: own }])),
    z.number(own),
  ])('is sent as it is (%#)', (step) => {
    expect(messagesOf(step, 'x')).toEqual([own]);
  });

  test('is kept when it reads like one of ours', () => {
    const text = 'cannot convert a voucher to cash';
    expect(messagesOf(throwing(new Error(text)), 1)).toEqual([text]);
    for (const options of [undefined, { reason: 'voucher', params: { left: 1 } }]) {
      expect(
        messagesOf(
          check(() => false, text, options),
          1,
        ),
      ).toEqual([text]);
    }
  });

  test('is kept among alternatives, whose advice is not', () => {
    expect(messagesOf(either(pipe(string, refuse()), number), '1,234')).toEqual([
      `${own}; or write the number as 1234.5, with no thousands separator`,
    ]);
  });

  test('is hidden by redact if it was thrown, among alternatives too', () => {
    const inner = mapper(either(throwing(new Error('secret')), integer));
    for (const step of [throwing(new Error('secret')), inner, (value) => inner(value)]) {
      expect(messagesOf(step, 'x').join()).toContain('secret');
      expect(messagesOf(step, 'x', { redact: true }).join()).toMatch(
        /^is not valid(; or must.*)?$/,
      );
    }
  });
});

function isBuilder(step) {
  try {
    return !mapper({ a: step });
  } catch {
    return true;
  }
}

test('no converter speaks to the author, or quotes a value', () => {
  const converters = Object.values(core).filter(
    (value) => typeof value === 'function' && '~remold' in value && !isBuilder(value),
  );
  const steps = [...converters, ...converters.flatMap((step) => step.strict ?? []), core.file()];
  const values = [
    ...['secret', '', '1,234', '03/04/2026', '20260304', '9'.repeat(1001), 'data:secret'],
    ...[null, true, 1.5, NaN, 2 ** 60, [], {}, new Uint8Array(2), new Date(NaN), Promise.resolve()],
  ];
  const messages = [false, true].flatMap((redact) =>
    steps.flatMap((step) => values.flatMap((value) => messagesOf(step, value, { redact }))),
  );
  expect(messages.length).toBeGreaterThan(300);
  expect(messages.filter((text) => FOR_THE_AUTHOR.test(text) || /secret/.test(text))).toEqual([]);
});

// A converter's advice is dropped whatever it says. Any other text needs a replacement, so this
// reads the source for them.
test('no issue that the source records speaks to the author', () => {
  const sources = Object.values(
    import.meta.glob(
      [
        '../../{engines,steps,derive,mapper}/**/*.ts',
        '../form/*.ts',
        '!**/*.test{,-d}.ts',
        '!**/test/**',
        '!**/closures/fail.ts',
      ],
      { query: '?raw', import: 'default', eager: true },
    ),
  );
  const all = sources.join('\n');
  const TEXT =
    /('[^'\n]* [^'\n]*'|"[^"\n]* [^"\n]*"|`[^`]* [^`]*`|[A-Z_]{4,}|text|message)(?=[,)\s;])/;
  const CALL =
    /\b(?:(?:fail|halt|refusal|refuse)\(\s*[^,]+,\s*'(\w+)',|failMissing\(\s*state,|code: '(\w+)',[^;]*? text[:,]?)\s*/;

  const found = sources.flatMap((source) =>
    [...source.matchAll(new RegExp(CALL.source + TEXT.source, 'g'))].flatMap((match) => {
      const [, code = match[2] ?? 'missing', , written] = match;
      // The adapters answer a server's fault with a plain 500.
      if (/^[^;]*serverFault/.test(source.slice(match.index))) return [];
      const declared = new RegExp(`const ${written.replace(/\W/g, '')} =\\s*${TEXT.source}`);
      const literal = /^\w/.test(written)
        ? (declared.exec(source) ?? (/^[A-Z]/.test(written) ? declared.exec(all) : null))?.[1]
        : written;
      const message = literal?.slice(1, -1).replace(/\$\{[^}]*\}/g, '1');
      return message
        ? [{ code, params: { expected: 'object' }, path: [], sourcePath: [], message }]
        : [];
    }),
  );
  const texts = found.map(({ message }) => message);
  expect(texts).toEqual(
    expect.arrayContaining(['no rule reads this key', 'this field may not be written']),
  );
  const messages = clientIssues(new core.MappingError(found)).map(({ message }) => message);
  expect(messages.filter((text) => FOR_THE_AUTHOR.test(text))).toEqual([]);

  // Each kind of value that a step can expect has a phrase of its own.
  const kinds = [...all.matchAll(/failExpecting\(state, '(an? (\w+)[^']*)'/g)].map(
    ([, phrase, expected]) => ({
      code: 'invalid_type',
      params: { expected },
      path: [],
      sourcePath: [],
      message: `expected ${phrase}, got 1`,
    }),
  );
  expect(kinds.length).toBeGreaterThan(5);
  for (const { message } of clientIssues(new core.MappingError(kinds))) {
    expect(message).toMatch(/^must be (?!one of)/);
  }
});
