import { date, mapper, string, typed } from '@remold/core';
import { MapPipe, MapResponse } from '@remold/nest';
import { expectTypeOf, test } from 'vitest';

test('a pipe gives the model', () => {
  const pipe = new MapPipe(mapper({ at: date }));
  expectTypeOf(pipe.transform).returns.toEqualTypeOf<{ at: Date }>();
});

test('the context must be what the mapper needs', () => {
  const toUser = typed<{ id: string }>().context<{ role: string }>().mapper({ id: string });
  MapResponse(toUser, { context: (context) => ({ role: context.getType() }) });
  // @ts-expect-error: role is missing
  MapResponse(toUser, { context: () => ({}) });
  // @ts-expect-error: role is missing
  new MapPipe(toUser, { context: () => ({}) });
});
