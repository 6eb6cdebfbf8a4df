import { date, each, integer, load, mapper, optional, string, typed } from '@remold/core';
import { MapBody, MapParam, MapPipe, MapQuery, MapResponse, type RequestIssue } from '@remold/nest';
import { expectTypeOf, test } from 'vitest';

test('a pipe returns the model', () => {
  const pipe = new MapPipe(mapper({ at: date }));
  expectTypeOf(pipe.transform).returns.toEqualTypeOf<{ at: Date }>();
});

test('an async mapper fits every decorator, and a strict one still checks the handler', () => {
  const names = load(async (ids: number[]) => new Map(ids.map((id) => [id, 'ada'])));
  const toUser = typed.strict<{ id: number }>().mapper({ name: ['id', names, string] });
  class Users {
    @MapResponse(toUser, { fields: true }) add(@MapBody(toUser) _user: unknown) {
      return [{ id: 1 }];
    }
    // @ts-expect-error: not the mapper's source
    @MapResponse(toUser, { fields: true }) wrong() {
      return { key: 1 };
    }
  }
  void [Users, new MapPipe(toUser)];
});

test('the context must be what the mapper needs', () => {
  const toUser = typed<{ id: string }>().context<{ role: string }>().mapper({ id: string });
  MapResponse(toUser, { context: (context) => ({ role: context.getType() }) });
  // @ts-expect-error: role is missing
  MapResponse(toUser, { context: () => ({}) });
  // @ts-expect-error: role is missing
  new MapPipe(toUser, { context: () => ({}) });
});

test('a parameter decorator accepts a mapper, or a key and a step', () => {
  expectTypeOf(MapBody(mapper({ at: date }))).toEqualTypeOf<ParameterDecorator>();
  expectTypeOf(MapBody(each(string), {})).toEqualTypeOf<ParameterDecorator>();
  expectTypeOf(MapQuery('page', optional(integer))).toEqualTypeOf<ParameterDecorator>();
  // @ts-expect-error: the step is missing
  MapParam('id');
});

test("a parameter's context must be what its mapper needs", () => {
  const toUser = typed<{ id: string }>().context<{ role: string }>().mapper({ id: string });
  MapBody(toUser);
  MapBody(toUser, { context: (host) => ({ role: host.getType() }) });
  MapBody('user', toUser, { context: (host) => ({ role: host.getType() }) });
  // @ts-expect-error: role is missing
  MapBody(toUser, { context: () => ({}) });
  // @ts-expect-error: role is missing
  MapBody('user', toUser, { context: () => ({}) });
});

test('an issue is in headers only for an app that says so', () => {
  expectTypeOf<RequestIssue['in']>().toEqualTypeOf<'body' | 'query' | 'params' | 'custom'>();
  expectTypeOf<'headers'>().toExtend<RequestIssue<'headers'>['in']>();
});
