import { isJson, tryParse } from './parse-record';
import type { SourceRecord } from './source-record';

/** Yields a record for each non-blank line. */
export async function* readLines(pieces: AsyncIterable<string>): AsyncGenerator<SourceRecord[]> {
  let line = 0;
  let unfinished = '';

  function toRecords(texts: string[]): SourceRecord[] {
    const records: SourceRecord[] = [];
    for (const text of texts) {
      line++;
      // `trim` also removes the byte-order marks of concatenated files.
      const content = text.trim();
      if (!content) continue;
      const { value, error, exactNumbers } = tryParse(content);
      // A CR within a line is white space, unless the line only parses when split at it.
      const parts = error !== undefined && content.includes('\r') && content.split('\r');
      if (parts && parts.some(isJson)) {
        line--;
        for (const record of toRecords(parts)) records.push(record);
      } else records.push({ line, index: undefined, text, value, error, exactNumbers });
    }
    return records;
  }

  for await (const piece of pieces) {
    const texts = piece.split('\n');
    texts[0] = unfinished + texts[0];
    unfinished = texts.pop() ?? '';
    yield toRecords(texts);
  }
  yield toRecords([unfinished]);
}
