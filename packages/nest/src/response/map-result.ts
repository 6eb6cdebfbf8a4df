import type { Readable } from 'node:stream';
import { StreamableFile } from '@nestjs/common';
import { andThen, PendingMapping } from '../async/pending-mapping';

/** Returns the mapped body, or a `PendingMapping`. */
type MapBody = (body: unknown) => unknown;

export interface ResultMapping {
  readonly at?: string;
  readonly mapBody: MapBody;
  readonly mapChunk: MapBody;
  /** Called for each chunk of bytes, which passes unmapped. */
  readonly onBytes: () => void;
}

const DONE = { done: true, value: undefined } as const;

/** Checks for methods too, since a client's JSON could have a `readableObjectMode` key. */
function isByteStream(value: unknown): boolean {
  const stream = Object(value) as Partial<Readable>;
  return (
    typeof stream.pipe === 'function' &&
    typeof stream.read === 'function' &&
    stream.readableObjectMode === false
  );
}

export function isBytes(value: unknown): boolean {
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

/** A generator could not close its source before it starts, or while it awaits a chunk. */
function mapChunks(
  source: AsyncIterable<unknown>,
  { mapChunk, onBytes }: ResultMapping,
): AsyncIterableIterator<unknown> {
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
  let pending: PendingMapping | undefined;
  const close = async (): Promise<IteratorResult<unknown>> => {
    pending?.abort();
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
      if (isBytes(chunk.value)) {
        onBytes();
        return chunk;
      }
      try {
        const value = mapChunk(chunk.value);
        if (!(value instanceof PendingMapping)) return { done: false, value };
        pending = value;
        return { done: false, value: await value.result };
      } catch (error) {
        // As in `for await`, a failure to close does not hide the first one.
        await close().catch(() => undefined);
        throw error;
      }
    },
  };
  return mapped;
}

function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return typeof Object(value)[Symbol.asyncIterator] === 'function';
}

/** Tells an SDK's iterable page from a stream: only the page has the first key of `at`. */
function isEnvelope(iterable: object, at: string | undefined): boolean {
  const firstKey = at?.match(/[^.[\]?'"]+/)?.[0];
  return firstKey !== undefined && firstKey in iterable;
}

export function mapResult(result: unknown, mapping: ResultMapping): unknown {
  if (isBytes(result)) return result;
  if (!isAsyncIterable(result)) return mapping.mapBody(result);
  if (!isEnvelope(result, mapping.at)) return mapChunks(result, mapping);
  // The mapped copy is still iterable, so Nest would stream its unmapped items.
  return andThen(mapping.mapBody(result), (envelope) =>
    Object.defineProperty(envelope, Symbol.asyncIterator, { value: undefined }),
  );
}
