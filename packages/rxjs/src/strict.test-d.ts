import type { HttpClient, HttpEvent } from '@angular/common/http';
import { each, integer, string, typed, type AnyStep } from '@remold/core';
import { mapHttpBody, mapWith } from '@remold/rxjs';
import type { Observable } from 'rxjs';
import { expectTypeOf, test } from 'vitest';

interface Dto {
  id: number;
  name: string;
}
type User = { id: number };
type Other = { nope: number };

declare const http: HttpClient;
const toUser = typed.strict<Dto>().mapper({ id: integer });
const toViewed = typed.strict<Dto>().context<{ role: string }>().mapper({ id: integer });

test('the source passes, alone, in a list and in an envelope', () => {
  expectTypeOf(http.get<Dto | null>('').pipe(mapWith(toUser))).toEqualTypeOf<
    Observable<User | null>
  >();
  expectTypeOf(http.get<Dto[]>('').pipe(mapWith(each(toUser)))).toEqualTypeOf<Observable<User[]>>();
  expectTypeOf(http.get<{ items: Dto[] }>('').pipe(mapWith(toUser, { at: 'items' }))).toEqualTypeOf<
    Observable<{ items: User[] }>
  >();
  expectTypeOf(http.get<Dto[]>('', { observe: 'events' }).pipe(mapHttpBody(toUser))).toExtend<
    Observable<HttpEvent<User[]>>
  >();
  http.get<Dto[]>('').pipe(mapWith(toUser.batch));
});

test('a body of which the type says nothing passes', () => {
  expectTypeOf(http.get('').pipe(mapWith(toUser))).toEqualTypeOf<Observable<User>>();
  http.get<unknown>('').pipe(mapWith(toUser, { at: 'items' }));
  expectTypeOf(http.get('').pipe(mapWith(toUser, { at: 'items', many: true }))).toEqualTypeOf<
    Observable<{ items: User[] }>
  >();
  http.get('').pipe(mapWith(toUser, { at: 'data.items[*].node', many: true }));
  http.get<{ items: object[] }>('').pipe(mapWith(toUser, { at: 'items' }));
  http.get<unknown[]>('').pipe(mapWith(toUser.batch));
  http.get('', { observe: 'response' }).pipe(mapHttpBody(toUser));
});

test('another body, or a misspelt at, is refused', () => {
  // @ts-expect-error: [strict only] no Dto
  http.get<Other>('').pipe(mapWith(toUser));
  // @ts-expect-error: [strict only] no Dtos
  http.get<Other[]>('').pipe(mapWith(toUser.batch));
  // @ts-expect-error: [strict only] misspelt
  http.get<{ items: Dto[] }>('').pipe(mapWith(toUser, { at: 'itmes' }));
  // @ts-expect-error: [strict only] no Dto
  http.get<Other>('', { observe: 'events' }).pipe(mapHttpBody(toUser));
  const response = http.get<{ items: Dto[] }>('', { observe: 'response' });
  // @ts-expect-error: [strict only] misspelt
  response.pipe(mapHttpBody(toUser, { at: 'itmes' }));
});

test('a mapper that needs a context gets one', () => {
  const context = { role: 'admin' };
  expectTypeOf(http.get<Dto[]>('').pipe(mapWith(toViewed.many, { context }))).toEqualTypeOf<
    Observable<User[]>
  >();
  mapHttpBody(toViewed, { context: () => context });
  // @ts-expect-error: [strict only] no context
  mapWith(toViewed);
  // @ts-expect-error: [strict only] no context
  mapHttpBody(toViewed, { at: 'items' });
  // @ts-expect-error: [strict only] no Dto
  http.get<Other>('').pipe(mapWith(toViewed, { context }));
});

test('all other steps are accepted as they are', () => {
  expectTypeOf(http.get<Other>('').pipe(mapWith({ id: ['nope', string] }))).toEqualTypeOf<
    Observable<{ id: string }>
  >();
  expectTypeOf(http.get<Other>('').pipe(mapWith((value) => String(value)))).toEqualTypeOf<
    Observable<string>
  >();
});

export function load<Step extends AnyStep>(step: Step): Observable<unknown> {
  return http.get<Other>('').pipe(mapWith(step), mapWith<Step, 'id'>(step, { at: 'id' }));
}
