import { iterableOf } from '../collections';
import { isObject } from '../../engines/closures/property';

/** How long a chunk that has begun waits for a slow source to fill it. */
const PATIENCE_MS = 10;

const LATE = /* @__PURE__ */ Symbol('late');

async function* itemsOf(
  items: Iterable<unknown> | AsyncIterable<unknown>,
): AsyncGenerator<unknown, void, undefined> {
  yield* isObject(items) && Symbol.asyncIterator in items ? items : iterableOf(items);
}

/** Rejects with the signal's reason as soon as it aborts, whatever `promise` does. */
function unlessAborted<Value>(promise: Promise<Value>, signal?: AbortSignal): Promise<Value> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort, { once: true });
    void promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

/**
 * Gives the items in lists of at most `size`, and reads no further than the list that is asked for.
 * A source that trickles gets shorter lists, so that an item never waits for one that may not come.
 */
export async function* chunksOf(
  items: Iterable<unknown> | AsyncIterable<unknown>,
  size: number,
  signal?: AbortSignal,
): AsyncGenerator<unknown[], void, undefined> {
  const source = itemsOf(items);
  let asked: Promise<IteratorResult<unknown>> | undefined;
  try {
    for (;;) {
      signal?.throwIfAborted();
      const first = await unlessAborted((asked ??= source.next()), signal);
      asked = undefined;
      if (first.done) return;

      const chunk = [first.value];
      let timer: ReturnType<typeof setTimeout> | undefined;
      const late = new Promise<typeof LATE>((resolve) => {
        timer = setTimeout(resolve, PATIENCE_MS, LATE);
      });
      while (chunk.length < size) {
        // An end or an error stays in `asked`, and is met again once this chunk is out.
        asked = source.next();
        const next = await Promise.race([asked, late]).catch((): typeof LATE => LATE);
        if (next === LATE || next.done) break;
        asked = undefined;
        chunk.push(next.value);
      }
      clearTimeout(timer);
      yield chunk;
    }
  } finally {
    const closing = source.return(undefined);
    // The source closes only after the read that is under way, which may never end.
    if (asked) closing.catch(() => undefined);
    else await closing;
  }
}
