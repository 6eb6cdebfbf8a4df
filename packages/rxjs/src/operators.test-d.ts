import type { HttpClient, HttpEvent, HttpResponse } from '@angular/common/http';
import { each, mapper, string, typed, type BatchResult, type SafeResult } from '@remold/core';
import { mapHttpBody, mapWith } from '@remold/rxjs';
import { map, type Observable } from 'rxjs';
import { expectTypeOf, test } from 'vitest';

interface Dto {
  user_id: number;
}
type User = { id: string };

declare const http: HttpClient;
const toUser = mapper({ id: ['user_id', string] });

test('the output follows the input', () => {
  expectTypeOf(http.get<Dto>('').pipe(mapWith(toUser))).toEqualTypeOf<Observable<User>>();
  expectTypeOf(http.get<Dto[]>('').pipe(mapWith(toUser))).toEqualTypeOf<Observable<User[]>>();
  expectTypeOf(http.get<Dto | null>('').pipe(mapWith(toUser))).toEqualTypeOf<
    Observable<User | null>
  >();
  expectTypeOf(
    http.get<Dto[]>('').pipe(
      mapWith(toUser),
      map((users) => users[0]?.id),
    ),
  ).toEqualTypeOf<Observable<string | undefined>>();
});

test('an untyped body is one record, unless it is said to be a list', () => {
  expectTypeOf(http.get('').pipe(mapWith(toUser))).toEqualTypeOf<Observable<User>>();
  expectTypeOf(http.get('').pipe(mapWith(toUser, { many: true }))).toEqualTypeOf<
    Observable<User[]>
  >();
  expectTypeOf(http.get('').pipe(mapWith(each(toUser)))).toEqualTypeOf<Observable<User[]>>();
});

test('an envelope keeps its other keys', () => {
  const page = http.get<{ data: { items: Dto[] }; total: number }>('');
  expectTypeOf(page.pipe(mapWith(toUser, { at: 'data.items' }))).toEqualTypeOf<
    Observable<{ data: { items: User[] }; total: number }>
  >();
});

test('an untyped envelope has the keys of at', () => {
  const list = mapWith(toUser, { at: 'items', many: true });
  type Users = Observable<{ items: User[] }>;
  expectTypeOf(http.get('').pipe(list)).toEqualTypeOf<Users>();
  expectTypeOf(http.get<object>('').pipe(list)).toEqualTypeOf<Users>();
  expectTypeOf(http.get<unknown>('').pipe(list)).toEqualTypeOf<Users>();
  expectTypeOf(http.get('').pipe(mapWith(each(toUser), { at: 'items' }))).toEqualTypeOf<Users>();
  expectTypeOf(http.get('').pipe(mapWith(toUser, { at: 'data', many: false }))).toEqualTypeOf<
    Observable<{ data: User }>
  >();
  expectTypeOf(
    http.get('').pipe(mapWith(toUser, { at: 'data?.edges[*].node', many: false })),
  ).toEqualTypeOf<Observable<{ data: { edges: { node: User }[] } }>>();
  expectTypeOf(
    http
      .get<{ data: object; total: number }>('')
      .pipe(mapWith(toUser, { at: 'data.items', many: true })),
  ).toEqualTypeOf<Observable<{ data: { items: User[] }; total: number }>>();
  http
    .get('', { observe: 'response' })
    .pipe(mapHttpBody(toUser, { at: 'items', many: true }))
    .subscribe(({ body }) => expectTypeOf(body).toEqualTypeOf<{ items: User[] } | null>());
});

test('without many, a part of an untyped envelope can be cast to a list or a record', () => {
  const page = http.get('').pipe(mapWith(toUser, { at: 'items' }));
  expectTypeOf(page).toEqualTypeOf<Observable<{ items: User | User[] }>>();
  const asList = page as Observable<{ items: User[]; total: number }>;
  const asRecord = page as Observable<{ items: User }>;
});

test('an envelope with an index signature or optional keys is not untyped', () => {
  const list = mapWith(toUser, { at: 'items' });
  expectTypeOf(http.get<Record<string, unknown>>('').pipe(list)).toEqualTypeOf<
    Observable<Record<string, unknown>>
  >();
  expectTypeOf(http.get<{ items?: Dto[] }>('').pipe(list)).toEqualTypeOf<
    Observable<{ items?: User[] }>
  >();
});

test('batch and safe return their own results', () => {
  expectTypeOf(http.get<Dto[]>('').pipe(mapWith(toUser.batch))).toEqualTypeOf<
    Observable<BatchResult<User>>
  >();
  expectTypeOf(http.get<Dto>('').pipe(mapWith(toUser.safe))).toEqualTypeOf<
    Observable<SafeResult<User>>
  >();
});

test('one operator serves several streams', () => {
  const operator = mapWith(toUser);
  expectTypeOf(http.get<Dto[]>('').pipe(operator)).toEqualTypeOf<Observable<User[]>>();
});

test('the context must be what the mapper needs', () => {
  const toOwn = typed<Dto>().context<{ role: string }>().mapper({ id: 'user_id' });
  mapWith(toOwn, { context: () => ({ role: 'admin' }) });
  // @ts-expect-error: role is missing
  mapWith(toOwn, { context: {} });
});

test("mapHttpBody returns Angular's own types", () => {
  const response = http.get<Dto[]>('', { observe: 'response' }).pipe(mapHttpBody(toUser));
  const events = http.get<Dto>('', { observe: 'events' }).pipe(mapHttpBody(toUser));
  const asResponse: Observable<HttpResponse<User[]>> = response;
  const asEvents: Observable<HttpEvent<User>> = events;
  response.subscribe(({ body }) => expectTypeOf(body).toEqualTypeOf<User[] | null>());
  // @ts-expect-error: the body is no longer a Dto
  const asBefore: Observable<HttpEvent<Dto>> = events;
  // @ts-expect-error: a bare body is no event
  http.get<Dto>('').pipe(mapHttpBody(toUser));
});
