import { createReadStream, fstatSync, statSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { decode } from '../files/decode';
import { fileError } from '../files/file-error';
import { gunzip } from '../files/gunzip';
import { withLineFeeds } from '../files/line-ends';
import { detectFormat, type Format } from './detect-format';
import { readDocument } from './read-document';
import { readLines } from './read-lines';
import type { SourceRecord } from './source-record';

export { positionOf, type SourceRecord } from './source-record';

export interface ReadOptions {
  /** Detected from the input if omitted. */
  readonly format?: Format;
  /** The keys that lead to the array of records in each value of the input. */
  readonly at?: readonly string[];
}

export interface RecordSource {
  format: Format;
  /** Throws `CannotRun` if the rest of the input cannot be read. */
  batches: AsyncIterable<SourceRecord[]>;
  /** From 0 to 1, if the input's size is known. */
  shareRead(): number | undefined;
  close(): void;
}

/** A missing path or `-` means standard input. */
export const isFilePath = (path: string | undefined): path is string =>
  path !== undefined && path !== '-';

/** Opens a JSON array, JSON Lines, or JSON values one after another. */
export async function openRecords(
  path: string | undefined,
  { format: given, at }: ReadOptions,
): Promise<RecordSource> {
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

  const text = withLineFeeds(decode(gunzip(readBytes(), name), name));
  const { format: found, pieces } = given
    ? { format: given, pieces: text }
    : await detectFormat(text, { name, canStall: size === undefined, isEnvelope: !!at }).catch(
        (error: unknown) => {
          stream.destroy();
          throw error;
        },
      );
  const format = at ? 'array' : found;
  return {
    format,
    batches: format === 'lines' ? readLines(pieces) : readDocument(pieces, { format, at, name }),
    shareRead: () => (size ? bytesRead / size : undefined),
    close: () => void stream.destroy(),
  };
}

/** Streams a file's records in batches, which may be empty, and closes it afterwards. */
export async function* readRecords(
  path: string | undefined,
  options: ReadOptions,
): AsyncGenerator<SourceRecord[]> {
  const source = await openRecords(path, options);
  try {
    yield* source.batches;
  } finally {
    source.close();
  }
}
