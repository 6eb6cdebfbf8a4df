/** How many characters, after leading white space, decide whether a body is JSON. */
export const START_LENGTH = 256;

function decodeStart({ buffer, byteOffset, byteLength }: ArrayBufferView, skips: boolean): string {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  const decoder = new TextDecoder();
  for (let at = 0; at < byteLength; at += START_LENGTH) {
    const piece = decoder.decode(bytes.subarray(at, at + START_LENGTH), { stream: true });
    if (skips && piece.trim() === '') continue;
    return piece + decoder.decode(bytes.subarray(at + START_LENGTH, at + 2 * START_LENGTH));
  }
  return '';
}

function textOf(chunk: unknown, encoding: unknown, skips: boolean): string {
  if (ArrayBuffer.isView(chunk)) return decodeStart(chunk, skips);
  if (typeof chunk !== 'string') return '';
  const isEncoded = encoding === 'hex' || encoding === 'base64' || encoding === 'base64url';
  return isEncoded ? decodeStart(Buffer.from(chunk, encoding), skips) : chunk;
}

/** The start of a body, once `chunk` has been written after `start`. */
export function extendStart(start: string, chunk: unknown, encoding?: unknown): string {
  const text = textOf(chunk, encoding, start === '');
  return start + (start === '' ? text.trimStart() : text).slice(0, START_LENGTH - start.length);
}

/** Whether the first argument of `send`, `write` or `end` is text or bytes, and not empty. */
export function hasContent(chunk: unknown): boolean {
  return typeof chunk === 'string'
    ? chunk !== ''
    : ArrayBuffer.isView(chunk) && chunk.byteLength > 0;
}
