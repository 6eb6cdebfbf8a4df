import type { Readable } from 'node:stream';
import { StreamableFile } from '@nestjs/common';

type MapBody = (body: unknown) => unknown;

const DONE = { done: true, value: undefined } as const;

/** Known by its methods, which JSON cannot hold: a client could send the flag as a key. */
function isByteStream(value: unknown): boolean {
  const stream = Object(value) as Partial<Readable>;
  return (
    typeof stream.pipe === 'function' &&
    typeof stream.read === 'function' &&
    stream.readableObjectMode === false
  );
}

function isBytes(value: unknown): boolean {
  return (
    value instanceof StreamableFile ||
    value instanceof ArrayBuffer ||
    ArrayBuffer.isView(value) ||
    isByteStream(value)
  );
}

function open(source: AsyncIterable<unknown>): AsyncIterator<unknown> {
  if (!(source instanceof ReadableStream)) return source[Symbol.asyncIterator]();
  // The iterator of a web stream would wait for the next chunk before it cancels.
  const reader = source.getReader();
  return {
    next: () => reader.read() as Promise<IteratorResult<unknown>>,
    return: () => reader.cancel().then(() => DONE),
  };
}

/** Not a generator, which could not close its source while it waits for a chunk, or before it starts. */
function mapChunks(source: AsyncIterable<unknown>, map: MapBody): AsyncIterableIterator<unknown> {
  // Nest refuses such a stream, but cannot see it behind this one.
  const { readableDidRead, readableAborted, errored } = source as unknown as Record<
    string,
    unknown
  >;
  if ((readableDidRead || readableAborted) && !errored) {
    throw new TypeError('The handler returned a stream that has been read already');
  }
  // Opened late, as Nest cannot cancel a locked stream that it does not send after all.
  let opened: AsyncIterator<unknown> | undefined;
  const chunks = (): AsyncIterator<unknown> => (opened ??= open(source));
  const close = async (): Promise<IteratorResult<unknown>> => {
    (source as { destroy?: () => void }).destroy?.();
    await chunks().return?.();
    return DONE;
  };
  const mapped: AsyncIterableIterator<unknown> = {
    [Symbol.asyncIterator]: () => mapped,
    return: close,
    async next() {
      const chunk = await chunks().next();
      if (chunk.done) return DONE;
      if (isBytes(chunk.value)) return chunk;
      try {
        return { done: false, value: map(chunk.value) };
      } catch (error) {
        // As in `for await`, a failure to close does not hide the first one.
        await close().catch(() => undefined);
        throw error;
      }
    },
  };
  return mapped;
}

export function mapResult(result: unknown, map: MapBody): unknown {
  if (isBytes(result)) return result;
  return Symbol.asyncIterator in Object(result)
    ? mapChunks(result as AsyncIterable<unknown>, map)
    : map(result);
}

/** Takes the fields by name, as Nest does: those of a DOM `MessageEvent` cannot be spread. */
export function mapEvent(event: unknown, map: MapBody): object {
  if (typeof event !== 'object' || event === null) return { data: map(event) };
  const { type, id, retry, comment, data } = event as Record<string, unknown>;
  return { type, id, retry, comment, data: map(data) };
}
