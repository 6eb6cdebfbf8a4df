import { createReadStream } from 'node:fs';
import { decode } from '../files/decode';
import { fileError } from '../files/file-error';
import type { SourceRecord } from './source-record';

export { positionOf, type SourceRecord } from './source-record';

/**
 * The records of a JSON object, a JSON array or JSON Lines, in batches. No path, or `-`, is
 * standard input. Throws `CannotRun` where the rest of the input cannot be read.
 */
export async function* readRecords(path: string | undefined): AsyncGenerator<SourceRecord[]> {
  const isFile = path !== undefined && path !== '-';
  const name = isFile ? path : 'standard input';
  let all = '';
  try {
    for await (const text of decode(isFile ? createReadStream(path) : process.stdin, name))
      all += text;
  } catch (error) {
    throw fileError(error, 'read', name);
  }
  const parse = (text: string, line: number): SourceRecord => {
    try {
      return { line, index: undefined, text, value: JSON.parse(text), error: undefined };
    } catch (error) {
      return { line, index: undefined, text, value: undefined, error: (error as Error).message };
    }
  };
  const whole = parse(all, 1);
  if (whole.error)
    yield all.split('\n').flatMap((text, at) => (text.trim() ? [parse(text, at + 1)] : []));
  else if (!Array.isArray(whole.value)) yield [whole];
  else yield whole.value.map((value, index) => ({ ...parse(JSON.stringify(value), 1), index }));
}
