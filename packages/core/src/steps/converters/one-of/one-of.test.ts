import { oneOf } from '@remold/core';
import { expect, test } from 'vitest';
import { refusalOf } from '../convert/test/refusal-of';

enum Level {
  Low,
  High,
  Below = -1.5,
}
enum Mirror {
  A = 'B',
  B = 'A',
}
const status = oneOf(['open', 'in_progress']);

test.each(['in_progress', 'inProgress', 'IN_PROGRESS', 'In progress', 'in-progress'])(
  'reads %j as the member',
  (text) => {
    expect(status(text)).toBe('in_progress');
  },
);

test.each([
  ['done', 'invalid_value: cannot convert "done"'],
  ['_open', 'invalid_value: cannot convert "_open"'],
  ['in__progress', 'invalid_value: cannot convert "in__progress"'],
  [null, 'invalid_type: cannot convert null'],
  [['open'], 'invalid_type: cannot convert an array'],
])('refuses %o and lists the members', (value, start) => {
  expect(refusalOf(status, value)).toBe(`${start} to one of "open", "in_progress"`);
});

test('keeps signs, and separators beside digits', () => {
  for (const text of ['A-', '-1', 'v1-2']) {
    expect(refusalOf(oneOf(['A', '1', 'v12']), text)).toMatch(/^invalid_value/);
  }
});

test('an exact member wins; several loose ones are ambiguous', () => {
  const unit = oneOf(['mb', 'MB']);
  expect(['mb', 'MB'].map(unit)).toEqual(['mb', 'MB']);
  expect(refusalOf(unit, 'Mb')).toBe(
    'ambiguous: cannot convert "Mb" to one of "mb", "MB": it matches several; spell one exactly, or set { fallback }',
  );
  expect(oneOf(['mb', 'MB'], { fallback: '?' })('Mb')).toBe('?');
});

test('reads enums by value, numbers also from their text', () => {
  expect([0, '1', -1.5].map(oneOf(Level))).toEqual([Level.Low, Level.High, Level.Below]);
  expect(refusalOf(oneOf(Level), 'Low')).toBe(
    'invalid_value: cannot convert "Low" to one of 0, 1, -1.5',
  );
  expect(refusalOf(oneOf(Level), '')).toMatch(/^invalid_value/);
  expect(['a', 'B'].map(oneOf(Mirror))).toEqual([Mirror.B, Mirror.A]);
});

test('a fallback covers unknown values but not null', () => {
  const lenient = oneOf(['a'], { fallback: undefined });
  expect(['a', 'b'].map(lenient)).toEqual(['a', undefined]);
  expect(refusalOf(lenient, null)).toMatch(/^invalid_type/);
});

test('a long list of members is cut in the message', () => {
  expect(refusalOf(oneOf([...Array(25).keys()]), 99)).toMatch(/ 18, 19 and 5 more$/);
});

test.each([[[]], [{}], [[null]], [[{}]], ['ab'], [undefined]])('%j throws at once', (values) => {
  expect(() => oneOf(values)).toThrow(TypeError);
});

test('ignores outer spaces, unless a member has them', () => {
  expect([' Open ', `${' '.repeat(50)}1`].map(oneOf(['open', 1]))).toEqual(['open', 1]);
  expect(oneOf(['mb', 'MB'])(' MB ')).toBe('MB');
  expect(oneOf(['a', ' a'])(' A')).toBe(' a');
});
