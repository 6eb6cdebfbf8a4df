import '@angular/compiler';
import { HttpResponse } from '@angular/common/http';
import { awaited, email, integer, mapper, MappingError, tolerant } from '@remold/core';
import { mapHttpBody, mapWith } from '@remold/rxjs';
import { lastValueFrom, of, toArray } from 'rxjs';
import { beforeEach, describe, expect, test, vi } from 'vitest';

let reports: string[] = [];
beforeEach(() => void (reports = []));

const rows = [
  { id: null, mail: 'a@b.no' },
  { id: 2, mail: 'root@localhost' },
];
const users = [rows[1]];
const REPORTS = ['dropped 0.id', 'kept 1.mail'];

describe.each([
  ['a tolerant mapper', integer],
  ['an async tolerant mapper', awaited(integer) as never],
])('%s', (_, id) => {
  const toUser = tolerant(mapper({ id, mail: email }), {
    onIssue: ({ action, issue }) => reports.push(`${action} ${issue.path.join('.')}`),
  });

  test('mapWith drops the bad record of each list', async () => {
    const lists = await lastValueFrom(of(rows, rows).pipe(mapWith(toUser), toArray()));
    expect(lists).toEqual([users, users]);
    expect(reports).toEqual([...REPORTS, ...REPORTS]);
  });

  test('mapHttpBody drops the bad record of an envelope', async () => {
    const response = of(new HttpResponse({ body: { items: rows, total: 2 } }));
    const { body } = await lastValueFrom(response.pipe(mapHttpBody(toUser, { at: 'items' })));
    expect(body).toEqual({ items: users, total: 2 });
    expect(reports).toEqual(REPORTS);
  });

  test('onError receives only what was not tolerated', async () => {
    const onError = vi.fn();
    const values = of<unknown[]>(rows, rows[0]).pipe(mapWith(toUser, { onError }), toArray());
    expect(await lastValueFrom(values)).toEqual([users]);
    expect(reports).toEqual(REPORTS);
    expect(onError).toHaveBeenCalledExactlyOnceWith(expect.any(MappingError), rows[0]);
  });
});
