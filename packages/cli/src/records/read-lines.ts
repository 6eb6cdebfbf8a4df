import { isJson, tryParse } from './parse-record';
import type { SourceRecord } from './source-record';

/** A record for each line that is not blank. */
export async function* readLines(pieces: AsyncIterable<string>): AsyncGenerator<SourceRecord[]> {
  let line = 0;
  let unfinished = '';

  function toRecords(texts: string[]): SourceRecord[] {
    const records: SourceRecord[] = [];
    for (const text of texts) {
      line++;
      // This also takes the byte-order marks that joined files leave at the start of a line.
      const content = text.trim();
      if (!content) continue;
      const { value, error, exactNumbers } = tryParse(content);
      // Among lines that end in LF, a CR is white space, unless it stands between records.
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
