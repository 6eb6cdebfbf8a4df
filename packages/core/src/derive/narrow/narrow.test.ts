import { expect, it } from 'vitest';
import { each, integer, mapper, narrow, onRequest, string } from '../../index';
import { selectableFields } from '../../adapter';
it('x', () => {
  const m = mapper({
    id: integer,
    a: ['a', { n: string, e: string }],
    c: onRequest(each({ b: string, i: integer })),
  });
  const row = { id: 1, a: { n: 'n', e: 'e' }, c: [{ b: 'b', i: 2 }] };
  expect(m(row)).toEqual({ id: 1, a: row.a });
  expect(narrow(m, { fields: 'a.n,c.b' })(row)).toEqual({ a: { n: 'n' }, c: [{ b: 'b' }] });
  expect(narrow(m.many, { include: 'c' })([row])).toEqual([row]);
  expect(selectableFields(m).onRequest).toEqual(['c']);
});
