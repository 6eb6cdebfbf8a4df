import { withKeysExcluded } from '../../plan/questions/other-keys';
import { linkAsyncPlan } from '../../engines/async/link';
import { preload } from '../../engines/async/preload';
import { batch, iterableOf, listOf, safe, streamRuns } from '../collections';
import { engineFor } from '../engine';
import type { Node } from '../../plan/nodes';
import type { Run } from '../../plan/run';
import type { CallSettings, AsyncRunner } from '../../plan/async';
import { fail } from '../../engines/closures/fail';
import { abandon } from '../../engines/closures/promise';
import { eachNode } from '../../steps/combinators/each/each';
import { chunksOf } from './chunks';

const CHUNK_SIZE = 100;

/** What an async step runs when its mapper is called synchronously. */
export function refuseSyncCall(): Run {
  return (value, state) => {
    abandon(value);
    return fail(state, 'async_step', 'this step waits, so call the mapper through .async');
  };
}

export function createRunner(plan: Node): AsyncRunner {
  // `many` runs as one `each`, so that its items share the issue limit. The plan receives
  // `undefined` items too.
  const list = eachNode(plan.acceptsMissing ? plan : { ...plan, acceptsMissing: true });
  const link = (node: Node): Run =>
    linkAsyncPlan(withKeysExcluded(node), (part) => engineFor(part)().run);
  let runOne: Run | undefined;
  let runList: Run | undefined;
  const preloadEach: AsyncRunner['preload'] = (sources, settings) =>
    preload((runOne ??= link(plan)), sources, settings);

  async function* preloaded(
    items: Iterable<unknown> | AsyncIterable<unknown>,
    size: number,
    settings: CallSettings,
  ): AsyncGenerator<[unknown[], Run]> {
    if (!(size >= 1)) throw new TypeError('chunkSize must be 1 or more');
    for await (const chunk of chunksOf(items, size, settings.signal))
      yield [chunk, await preloadEach(chunk, settings)];
  }

  return {
    preload: preloadEach,

    async call(name, input, settings) {
      const { context } = settings;
      if (name === 'batch') {
        const items = [...iterableOf(input)];
        return batch(items, await preloadEach(items, settings), context);
      }
      const source = name === 'many' ? listOf(input) : input;
      const run = name === 'many' ? (runList ??= link(list)) : (runOne ??= link(plan));
      const result = safe(source, await preload(run, [source], settings), context);
      if (name === 'safe') return result;
      if (result.ok) return result.value;
      // An issue with an empty path is an error from the iterator, which `many` rethrows as is.
      const last = result.error.issues.at(-1)!;
      throw name === 'many' && !last.path.length && 'cause' in last ? last.cause : result.error;
    },

    stream(items, context, options = {}) {
      const { chunkSize = CHUNK_SIZE, signal } = options;
      return streamRuns(preloaded(items, chunkSize, { context, signal }), context, options);
    },
  };
}
