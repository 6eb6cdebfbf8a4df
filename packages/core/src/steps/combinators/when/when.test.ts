import { mapper, when } from '@remold/core';
import { expect, test } from 'vitest';

test('compares with a value, without converting', () => {
  const map = mapper(
    when(
      'a.b',
      1,
      () => 'then',
      () => 'otherwise',
    ),
  );
  expect(map.many([{ a: { b: 1 } }, { a: { b: '1' } }, {}])).toEqual([
    'then',
    'otherwise',
    'otherwise',
  ]);
});

test('asks a predicate, and hands the whole value to the branch', () => {
  const map = mapper(when('n', (n, least) => n >= least, { big: 'n' }, { small: 'n' }));
  expect(map.withContext(5).many([{ n: 5 }, { n: 4 }])).toStrictEqual([{ big: 5 }, { small: 4 }]);
});
