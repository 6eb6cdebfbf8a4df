import { date, dateOnly, integer, mapper, number } from '@remold/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from './test/runs';

/** Text that is a few edits away from one of the examples. */
function near(examples, alphabet) {
  const edit = fc.tuple(fc.nat(40), fc.nat(2), fc.constantFrom('', ...alphabet));
  return fc
    .tuple(fc.constantFrom(...examples), fc.array(edit, { maxLength: 3 }))
    .map(([text, edits]) =>
      edits.reduce((result, [place, cut, added]) => {
        const at = place % (result.length + 1);
        return result.slice(0, at) + added + result.slice(at + cut);
      }, text),
    );
}

const expectRefusal = ({ error }) =>
  expect(['invalid_value', 'ambiguous']).toContain(error.issues[0].code);

test('any key can be reached by a quoted path, and no other with it', () => {
  const property = fc.property(
    fc.array(fc.string({ unit: 'binary', maxLength: 4 }), { minLength: 1, maxLength: 3 }),
    (keys) => {
      const path = keys.map((key) => `["${key.replace(/["\\]/g, '\\$&')}"]`).join('');
      const source = keys.reduceRight((inner, key) => ({ [key]: inner }), 1);
      expect(mapper({ found: path })(source)).toEqual({ found: 1 });
    },
  );
  fc.assert(property, runs(500));
});

test("a number is refused, or is the one that the language reads, and an integer's digits are kept", () => {
  const [toNumber, toInteger] = [mapper(number), mapper(integer)];
  const texts = near(
    ['0', '-12.50', '1e5', '9007199254740991', '1,234.5', '0.000001e-318'],
    '0159.,eE+- _x',
  );
  const property = fc.property(texts, (text) => {
    const [asNumber, asInteger] = [toNumber.safe(text), toInteger.safe(text)];
    if (!asNumber.ok) expectRefusal(asNumber);
    else
      expect([asNumber.value, /\d/.test(text), /[x_,]/.test(text)]).toEqual([
        Number(text),
        true,
        false,
      ]);
    if (asInteger.ok && /^-?\d+$/.test(text)) expect(BigInt(asInteger.value)).toBe(BigInt(text));
  });
  fc.assert(property, runs(2000));
});

test('a grouped number reads alike with either decimal mark', () => {
  const [withPoint, withComma] = [
    mapper(number.with({ decimal: '.' })),
    mapper(number.with({ decimal: ',' })),
  ];
  const property = fc.property(near(['1,234,567.89', '-1 234.5', '12'], '019., '), (text) => {
    const result = withPoint.safe(text);
    const swapped = withComma.safe(text.replace(/[.,]/g, (mark) => (mark === '.' ? ',' : '.')));
    expect(swapped.value).toBe(result.value);
    if (result.ok) expect(result.value).toBe(Number(text.replace(/[, ]/g, '')));
  });
  fc.assert(property, runs(2000));
});

test('a date is refused, or agrees with the language wherever the standard defines the form', () => {
  const [toDate, toDay] = [mapper(date), mapper(dateOnly)];
  const examples = [
    '2024-02-29T23:59:59.999Z',
    '2026-01-02T03:04:05-08:00',
    '2026-01-02 03:04:05.76+00',
    'Fri, 02 Jan 2026 03:04:05 GMT',
    'Sun Aug 31 00:29:15 +0000 2014',
    '/Date(1000+0800)/',
    '25/12/2026',
    'January 2, 2026 3:04 PM',
  ];
  const STANDARD = /^\d{4}-\d\d-\d\dT\d\d:\d\d:[0-5]\d(\.\d{3})?(Z|[+-]\d\d:\d\d)$/;
  const property = fc.property(near(examples, '012369-:/., TZ+'), (text) => {
    const result = toDate.safe(text);
    if (!result.ok) return void expectRefusal(result);
    expect(date(result.value.toISOString())).toEqual(result.value);
    if (STANDARD.test(text)) expect(result.value).toEqual(new Date(text));
    // The day as written is at most a zone's offset away from the moment.
    const day = toDay.safe(text);
    if (day.ok)
      expect(Math.abs(result.value - new Date(`${day.value}T12:00Z`))).toBeLessThanOrEqual(
        36 * 3_600_000,
      );
  });
  fc.assert(property, runs(3000));
});
