import { StreamableFile } from '@nestjs/common';

type MapBody = (body: unknown) => unknown;

function isBytes(value: unknown): boolean {
  return (
    value instanceof StreamableFile ||
    ArrayBuffer.isView(value) ||
    (value as { readableObjectMode?: boolean } | undefined)?.readableObjectMode === false
  );
}

/** Not a generator, which could not close its source while it waits for a chunk, or before it starts. */
function mapChunks(source: AsyncIterable<unknown>, map: MapBody): AsyncIterableIterator<unknown> {
  const chunks = source[Symbol.asyncIterator]();
  const close = async (): Promise<IteratorResult<unknown>> => {
    (source as { destroy?: () => void }).destroy?.();
    await chunks.return?.();
    return { done: true, value: undefined };
  };
  const mapped: AsyncIterableIterator<unknown> = {
    [Symbol.asyncIterator]: () => mapped,
    return: close,
    async next() {
      const chunk = await chunks.next();
      if (chunk.done || isBytes(chunk.value)) return chunk;
      try {
        return { done: false, value: map(chunk.value) };
      } catch (error) {
        await close();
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
