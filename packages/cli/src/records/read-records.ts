import { createReadStream, fstatSync, statSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { decode } from '../files/decode';
import { fileError } from '../files/file-error';
import { detectFormat, type Format } from './detect-format';
import { readDocument } from './read-document';
import { readLines } from './read-lines';
import type { SourceRecord } from './source-record';

export { positionOf, type SourceRecord } from './source-record';

export interface RecordSource {
  format: Format;
  /** Throws `CannotRun` where the rest of the input cannot be read. */
  batches: AsyncIterable<SourceRecord[]>;
  /** From 0 to 1, if the input's size is known. */
  shareRead(): number | undefined;
  close(): void;
}

/** No path, or `-`, is standard input. */
export const isFilePath = (path: string | undefined): path is string =>
  path !== undefined && path !== '-';

/** Opens a JSON object, a JSON array or JSON Lines. Without a `format`, the text tells which. */
export async function openRecords(path: string | undefined, given?: Format): Promise<RecordSource> {
  const name = isFilePath(path) ? path : 'standard input';
  let stats;
  try {
    stats = isFilePath(path) ? statSync(path) : fstatSync(0);
  } catch (error) {
    throw fileError(error, 'read', name);
  }
  const size = stats.isFile() ? stats.size : undefined;
  const stream: Readable = isFilePath(path) ? createReadStream(path) : process.stdin;
  let bytesRead = 0;

  async function* readBytes(): AsyncGenerator<Buffer> {
    try {
      for await (const chunk of stream as AsyncIterable<Buffer>) {
        bytesRead += chunk.length;
        yield chunk;
      }
    } catch (error) {
      throw fileError(error, 'read', name);
    }
  }

  const text = decode(readBytes(), name);
  const { format, pieces } = given
    ? { format: given, pieces: text }
    : await detectFormat(text, size === undefined);
  return {
    format,
    batches: format === 'lines' ? readLines(pieces) : readDocument(pieces, format, name),
    shareRead: () => (size ? bytesRead / size : undefined),
    close: () => void stream.destroy(),
  };
}

/** The records of a file in batches, some of which may be empty. See `openRecords`. */
export async function* readRecords(
  path: string | undefined,
  format?: Format,
): AsyncGenerator<SourceRecord[]> {
  const source = await openRecords(path, format);
  try {
    yield* source.batches;
  } finally {
    source.close();
  }
}
