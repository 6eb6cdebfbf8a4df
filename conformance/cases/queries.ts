import assert from 'node:assert/strict';
import { each, integer, mapper, optional, record, string, tuple } from '@remold/core';
import type { Client } from '../client/client';
import type { Check } from './case';
import { assertJson, assertStatus } from './outcomes';

export const PARSERS = ['simple', 'extended'];

export const ids = optional(each(integer));

export const toSearch = mapper(
  {
    id: ids,
    min: ['price.min?', integer],
    owner: ['["filter[owner]"]?', integer],
    rows: optional(each({ a: integer, b: optional(integer) })),
    stock: optional(record(integer)),
    pair: optional(tuple([optional(string), string])),
    deep: ['a.b.c.d.e.f.g.h?', string],
  },
  { unknownKeys: 'error' },
);

const upTo = (length: number): number[] => Array.from({ length }, (_, index) => index);
export const repeat = (length: number, pair: (index: number) => string): string =>
  upTo(length).map(pair).join('&');

const MODELS: [string, object][] = [
  ['id=1', { id: [1] }],
  ['id[]=1&id[]=2', { id: [1, 2] }],
  ['id%5B1%5D=2&id%5B0%5D=1', { id: [1, 2] }],
  ['id[4294967294]=1', { id: [1] }],
  [repeat(21, (id) => `id=${id}`), { id: upTo(21) }],
  [repeat(1000, (id) => `id[]=${id}`), { id: upTo(1000) }],
  ['price[min]=5', { min: 5 }],
  ['price.min=5', { min: 5 }],
  ['filter[owner]=7', { owner: 7 }],
  ['rows[0].a=1&rows[0][b]=2', { rows: [{ a: 1, b: 2 }] }],
  [
    repeat(501, (a) => `rows[${a}][a]=${a}&rows[${a}][b]=0`),
    { rows: upTo(501).map((a) => ({ a, b: 0 })) },
  ],
  ['stock[5]=1&stock[7]=2', { stock: { 5: 1, 7: 2 } }],
  ['pair[1]=a+b%2B', { pair: [null, 'a b+'] }],
  ['a[b][c][d][e][f][g][h]=x', { deep: 'x' }],
];

const ISSUES: [string, reason: string, path: unknown[]][] = [
  ['id=1&id[0]=2', 'ambiguous', ['id']],
  ['price[min]=5&price.min=6', 'ambiguous', ['price', 'min']],
  [repeat(1001, () => 'id=1'), 'too_long', ['id']],
  ['rows[7][a]=x', 'format', ['rows', 7, 'a']],
  ['other[x][]=1', 'unknown_key', ['other[x][]']],
  ['rows[2][a]=1&rows[2][c]=1', 'unknown_key', ['rows[2][c]']],
];

export async function assertIssue(
  client: Client,
  query: string,
  reason: string,
  path: unknown[],
): Promise<void> {
  const answer = await client.ask({ query });
  assertStatus(answer, 400);
  const { errors } = JSON.parse(answer.text) as { errors: { reason: string; path: unknown[] }[] };
  assert.deepEqual(
    errors.map((issue) => [issue.reason, issue.path]),
    [[reason, path]],
  );
}

/** For a route that answers with the model of `toSearch`. */
export const readsEverySpelling: Check = async (client) => {
  for (const [query, model] of MODELS) assertJson(await client.ask({ query }), model);
  for (const issue of ISSUES) await assertIssue(client, ...issue);
};

/** For a route with `fields: true` that answers with the model of `toSearch`. */
export const readsSelection: Check = async (client) => {
  const query = 'fields[]=id&id[]=1&price[min]=5';
  assertJson(await client.ask({ query }), { id: [1] });
};

export const toFound = mapper({ id: ids, min: optional(integer) });
