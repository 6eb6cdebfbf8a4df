import { integer, mapper, string, tolerant } from '@remold/core';
import {
  ApiError,
  createClient,
  send,
  type CallOptions,
  type Observe,
  type Operation,
  type Result,
} from '@remold/core/client';
import { expectTypeOf, test } from 'vitest';

type Pet = { id: number };

const toPet = mapper({ id: integer });
const toProblem = mapper({ title: string });
const client = createClient({ baseUrl: '/api', fetch, headers: () => Promise.resolve({ a: 'b' }) });
const route = { name: 'getPet', method: 'GET', path: '/pet' };

function getPet<Mode extends Observe = 'body'>(
  input: CallOptions<Mode> = {},
): Promise<Result<{ 200: Pet; '2XX': undefined }, Mode>> {
  return send(
    client,
    { ...route, responses: { 200: toPet, '2XX': 'empty' }, errors: { 404: toProblem }, tolerant },
    input,
  );
}

test('a call returns the body, or a response that its status narrows', async () => {
  expectTypeOf(await getPet()).toEqualTypeOf<Pet | undefined>();
  const response = await getPet({ observe: 'response' });
  if (response.status === 200) expectTypeOf(response.body).toEqualTypeOf<Pet>();
  else expectTypeOf(response.body).toEqualTypeOf<undefined>();
});

test('a reader must return the declared body', () => {
  const accept = (operation: Operation<{ 200: Pet }>) => operation;
  // @ts-expect-error A problem is no pet.
  accept({ ...route, responses: { 200: toProblem } });
  // @ts-expect-error Nor is text.
  accept({ ...route, responses: { 200: 'text' } });
});

test("an error's body is unknown until `is` narrows it", () => {
  const error: unknown = null;
  if (!(error instanceof ApiError)) return;
  expectTypeOf(error.body).toBeUnknown();
  if (error.is(toProblem)) expectTypeOf(error.body.title).toBeString();
  else expectTypeOf(error.status).toBeNumber();
});
