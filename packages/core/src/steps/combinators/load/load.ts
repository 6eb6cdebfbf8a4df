import type { LoadNode } from '../../../plan/nodes';
import type { Loader } from '../../../plan/async';
import { readKeys } from '../../../engines/closures/property';
import { requireOption } from '../../converters/convert/options';
import { parsePath } from '../../../parse/parts/parse-path';
import { defineStep, stepBuilder } from '../../../parse/parts/scope';
import type { LoadFunction } from '../../../types/async-steps';
import { createRunner, refuseSyncCall } from '../../../mapper/async/runner';

interface Options {
  readonly by?: unknown;
  readonly groupBy?: unknown;
  readonly maxBatch?: number;
}

function keyReader(key: unknown): Loader['keyOf'] {
  if (key === undefined || typeof key === 'function') return key as Loader['keyOf'];
  const { keys, items } = parsePath(key, []);
  requireOption('load', !items, 'the path of a key cannot hold [*]');
  return (row) => readKeys(row, keys);
}

function loaderOf(fetch: unknown, { by, groupBy, maxBatch = 1000, ...unknown }: Options): Loader {
  const [stray] = Object.keys(unknown);
  requireOption('load', typeof fetch === 'function', 'it needs a function that fetches');
  requireOption('load', stray === undefined, `there is no option ${stray}`);
  requireOption('load', by === undefined || groupBy === undefined, 'give by or groupBy, not both');
  const isCount = maxBatch >= 1 && (Number.isInteger(maxBatch) || maxBatch === Infinity);
  requireOption('load', isCount, 'maxBatch must be a whole number, 1 or more');
  const keyOf = keyReader(by ?? groupBy);
  return { fetch: fetch as Loader['fetch'], keyOf, groups: groupBy !== undefined, maxBatch };
}

/**
 * A step that loads a value by key, batching the keys of all rows. `fetch` returns a Map, or rows
 * whose key is named by `by` or `groupBy`. Call the mapper through `.async`.
 *
 * Keys that are found in loaded rows wait until all running loaders have finished, so each nesting
 * level takes as long as its slowest loader. `fetch` receives a UUID as the first source spelled it.
 *
 * @example
 * const users = load((ids: number[]) => db.users(ids), { by: 'id' });
 * const toPost = mapper({ title: string, author: ['author_id', users, toProfile] });
 * await toPost.async.many(rows);
 */
export const load = /* @__PURE__ */ stepBuilder((fetch: unknown, options: Options = {}) => {
  const node: LoadNode = {
    kind: 'load',
    loader: loaderOf(fetch, options),
    createRunner,
    link: refuseSyncCall,
  };
  return defineStep(() => node);
}) as LoadFunction;
