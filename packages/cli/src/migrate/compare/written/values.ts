/** The text of `values.ts` in the user's project. */
export const VALUES = String.raw`
/** A rule of class-validator: its name, such as 'minLength', and its arguments. */
export interface Rule {
  name: string;
  args: unknown[];
}

/** Returns a whole number below its argument. */
export type Random = (below: number) => number;

export function seeded(seed: number): Random {
  let state = seed;
  return (below) => (state = (state * 48271) % 2147483647) % below;
}

const ANY_RULE: unknown[] = [
  ...['Mixed Case', ' padded ', '', ' ', 'é😀', 'true', 'false', 'null'],
  ...['1', '0', '-1', '1.5', '1e3', '0x10', ' 2 ', '12px'],
  ...[1, 0, -1, 1.5, 1.25, 1.125, 1e21, true, false, null],
  ...[[], ['text'], ['1'], [1], [null], [[]], {}, [{}]],
];

const UUID = (version: number) => '3b241101-e2bb-' + version + '255-8caf-4136c566a962';

/** Values on both sides of each format, by the name of the rule. */
const FORMATS: [RegExp, unknown[]][] = [
  [/email/i, ['ada@example.com', 'ADA+x@Example.COM', 'ada@localhost', 'a..b@example.com', 'é@example.com', 'ada@example.c', '"a b"@example.com']],
  [/url|fqdn/i, ['https://example.com/a?b=1', 'https://example.com', 'example.com', 'http://localhost:3000', 'ftp://example.com', 'file:///notes.txt', 'mailto:ada@example.com', 'https://example.com/a b']],
  [/uuid/i, [...[4, 1, 3, 5, 7, 9].map(UUID), '00000000-0000-0000-0000-000000000000', '3b241101-e2bb-4255-0caf-4136c566a962', UUID(4).replace(/-/g, '')]],
  [/date|8601|3339/i, ['2024-02-29T12:30:00.000Z', '2024-02-29', '2023-02-29', '2024-02-29T12:30:00+02:00', '2024-02-29 12:30', '2024-13-01', '20240229', '2024-W09-4', '03/04/2024', 1709209800000]],
  [/^isIp|port/i, ['192.0.2.1', '2001:db8::1', '192.0.2.256', '8080', '65536']],
  [/hex|mongo/i, ['#a1b2c3', 'a1b2c3', '#a1b2c', '507f1f77bcf86cd799439011']],
  [/phone/i, ['+14155552671', '4155552671', '+1415']],
  [/json|jwt|base64/i, ['{"a":1}', '{a:1}', 'dGV4dA==', 'e30.e30.c2ln']],
  [/iso|locale|zone|currency/i, ['US', 'USA', 'USD', 'en', 'en-US', 'Europe/Paris']],
  [/matches|password|alpha/i, ['Passw0rd!', 'Correct-Horse-9-Battery!', 'abc123']],
];

const PRINTABLE = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
const TOKEN = /\\[pP]\{[^}]*\}|\\u[\da-f]{4}|\\.|\[(?:\\.|[^\]\\])*\]|\((?:\?(?:<?[=!]|:|<\w+>))?|(?:[*+?]|\{\d+,?\d*\})\??|./gi;

/** Text that is likely to match. Lookarounds are ignored: the old class decides what is valid. */
function textLike(pattern: RegExp, random: Random): string {
  const tokens: string[] = pattern.source.match(TOKEN) ?? [];

  function atom(token: string): () => string {
    if (token.startsWith('(')) {
      const group = alternatives();
      return /[=!]$/.test(token) ? () => '' : group;
    }
    if (/^([$^]|\\[bB])$/.test(token)) return () => '';
    const one = new RegExp(token, pattern.flags.replace(/[gy]/g, ''));
    const chars = PRINTABLE.filter((char) => one.test(char));
    return () => chars[random(chars.length)] ?? token;
  }

  function repeated(part: () => string): () => string {
    const count = /^(?:([*+?])|\{(\d+)(,?)(\d*)\})/.exec(tokens[0] ?? '');
    if (!count) return part;
    tokens.shift();
    const [, sign, from, comma, to] = count;
    const min = sign ? Number(sign === '+') : Number(from);
    const max = sign === '?' ? 1 : to ? Number(to) : sign || comma ? min + 12 : min;
    return () => Array.from({ length: min + random(max - min + 1) }, part).join('');
  }

  function alternatives(): () => string {
    let parts: (() => string)[] = [];
    const options = [parts];
    for (let token = tokens.shift(); token && token !== ')'; token = tokens.shift()) {
      if (token === '|') options.push((parts = []));
      else parts.push(repeated(atom(token)));
    }
    return () => (options[random(options.length)] ?? []).map((part) => part()).join('');
  }

  return alternatives()();
}

export const around = (limit: number) => [limit - 1, limit, limit + 1];

/** Text of the lengths around a limit, in each format too, so that the length alone decides. */
function textsAround(limit: number): string[] {
  const forms = ['*', '*@example.com', 'https://example.com/*', 'Aa1!*'];
  return around(limit)
    .filter((length) => length >= 0 && length <= 100000)
    .flatMap((length) => [
      ...forms.map((form) => form.replace('*', 'a'.repeat(Math.max(0, length - form.length + 1)))),
      ...['1', '😀', '❤️'].map((char) => char.repeat(length)),
    ]);
}

function valuesNear(arg: unknown, rule: string, random: Random): unknown[] {
  if (typeof arg === 'number') {
    if (/length/i.test(rule)) return textsAround(arg);
    return [...around(arg), arg - 0.5, arg + 0.5].flatMap((value) => [value, String(value)]);
  }
  if (arg instanceof Date) return around(arg.getTime()).map((time) => new Date(time).toISOString());
  if (rule === 'matches' && (arg instanceof RegExp || typeof arg === 'string')) {
    return Array.from({ length: 20 }, () => textLike(new RegExp(arg), random));
  }
  if (arg && typeof arg === 'object') {
    const members = Object.values(arg).flatMap((member) => [member, String(member)]);
    return Array.isArray(arg) ? members : [...members, ...Object.keys(arg)];
  }
  return arg === undefined ? [] : [arg];
}

/** Valid and invalid values for a property with these rules. */
export function valuesFor(rules: Rule[], random: Random): unknown[] {
  const own = rules.flatMap(({ name, args }) => [
    ...FORMATS.flatMap(([names, values]) => (names.test(name) ? values : [])),
    ...args.flatMap((arg) => valuesNear(arg, name, random)),
  ]);
  const respelled = own.flatMap((value) =>
    typeof value === 'string' ? [value.toUpperCase(), value.toLowerCase(), ' ' + value + ' '] : [],
  );
  return Array.from(new Set(['text', ...own, ...respelled, ...ANY_RULE]));
}
`;
