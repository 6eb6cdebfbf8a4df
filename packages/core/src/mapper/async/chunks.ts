import { iterableOf } from '../collections';
import { isObject } from '../../engines/closures/property';

/** How long a partly filled chunk waits for more items. */
const FILL_TIMEOUT_MS = 10;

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
 * Yields the items in chunks of at most `size`, reading only as far as the requested chunk. A slow
 * source produces shorter chunks, so that an item is never held up by one that may not come.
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
        timer = setTimeout(resolve, FILL_TIMEOUT_MS, LATE);
      });
      while (chunk.length < size) {
        // The end of the source, or its error, stays in `asked` and is handled after this chunk.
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
    // Closing waits for the pending read, which may never finish, so do not await it then.
    if (asked) closing.catch(() => undefined);
    else await closing;
  }
}
