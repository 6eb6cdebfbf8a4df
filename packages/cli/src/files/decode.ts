import { isAscii } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { CannotRun } from '../terminal/exit';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32';

/**
 * JSON and YAML start with an ASCII character, so zero bytes reveal the encoding even without a
 * byte-order mark. Returns `undefined` if more bytes are needed.
 */
function encodingOf(bytes: Buffer, isAll: boolean): Encoding | undefined {
  const [first, second, third, fourth] = bytes;
  if (second === undefined) return isAll ? 'utf-8' : undefined;
  if (first === 0 && second === 0) return 'utf-32';
  if (first === 0 || (first === 0xfe && second === 0xff)) return 'utf-16be';
  if (second !== 0 && !(first === 0xff && second === 0xfe)) return 'utf-8';
  if (fourth === undefined && !isAll) return undefined;
  return third === 0 && fourth === 0 ? 'utf-32' : 'utf-16le';
}

/** The byte length, excluding a trailing character that continues in the next chunk. */
function wholeLength(bytes: Buffer, encoding: Encoding): number {
  if (encoding !== 'utf-8') {
    const even = bytes.length - (bytes.length % 2);
    const high = bytes[even - (encoding === 'utf-16le' ? 1 : 2)] ?? 0;
    return high >= 0xd8 && high <= 0xdb ? even - 2 : even;
  }
  for (const [back, lowestLead] of [0xc0, 0xe0, 0xf0].entries()) {
    const at = bytes.length - 1 - back;
    if ((bytes[at] ?? 0) >= lowestLead) return at;
  }
  return bytes.length;
}

function tryDecode(bytes: Buffer, encoding: Encoding, stream = false): string | undefined {
  // Most JSON is ASCII, which needs no decoder.
  if (encoding === 'utf-8' && isAscii(bytes)) return bytes.toString('latin1');
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes, { stream });
  } catch {
    return undefined;
  }
}

/** The valid text before the first bad byte. `TextDecoder` reports no offset, so this bisects. */
function textBeforeFault(bytes: Buffer, encoding: Encoding): string {
  let text = '';
  for (let good = 0, bad = bytes.length + 1; bad - good > 1;) {
    const middle = (good + bad) >>> 1;
    const start = tryDecode(bytes.subarray(0, middle), encoding, true);
    if (start === undefined) bad = middle;
    else [good, text] = [middle, start];
  }
  return text;
}

function countLineEnds(text: string): number {
  const end = text.includes('\n') ? '\n' : '\r';
  // A trailing CR may be half of a CRLF, which the next chunk counts.
  let count = end === '\r' && text.endsWith(end) && text.indexOf(end) === text.length - 1 ? -1 : 0;
  for (let at = text.indexOf(end); at >= 0; at = text.indexOf(end, at + 1)) count++;
  return count;
}

/**
 * Decodes UTF-8 or UTF-16 and strips the byte-order mark. On invalid bytes, it yields the text
 * before them and then throws. `name` is the file name for messages.
 */
export async function* decode(chunks: AsyncIterable<Buffer>, name: string): AsyncGenerator<string> {
  let encoding: Encoding | undefined;
  let held: Buffer = Buffer.alloc(0);
  let line = 1;
  let isStart = true;

  function* release(isAll: boolean): Generator<string> {
    encoding ??= encodingOf(held, isAll);
    if (encoding === 'utf-32') {
      throw new CannotRun(`${name}, line 1: the encoding is UTF-32 or binary. Save it as UTF-8.`);
    }
    if (!encoding) return;
    const bytes = held.subarray(0, isAll ? held.length : wholeLength(held, encoding));
    held = held.subarray(bytes.length);
    const whole = tryDecode(bytes, encoding);
    const text = whole ?? textBeforeFault(bytes, encoding);
    if (text) {
      yield isStart ? text.replace(/^\uFEFF/, '') : text;
      isStart = false;
      line += countLineEnds(text);
    }
    if (whole === undefined) {
      throw new CannotRun(
        `${name}, line ${line}: the encoding is neither UTF-8 nor UTF-16. Save it as UTF-8.`,
      );
    }
  }

  for await (const chunk of chunks) {
    held = held.length ? Buffer.concat([held, chunk]) : chunk;
    yield* release(false);
  }
  yield* release(true);
}
