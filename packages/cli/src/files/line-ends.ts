/**
 * Converts CR-only line endings to LF, and leaves other text unchanged. This cannot alter a value,
 * since a JSON string cannot contain a raw CR.
 */
export async function* withLineFeeds(pieces: AsyncGenerator<string>): AsyncGenerator<string> {
  // A CR at the end of a piece may be the first half of a CRLF.
  let held = '';
  let endsInCr = false;
  try {
    for (let next = await pieces.next(); !next.done; next = await pieces.next()) {
      const text = held + next.value;
      held = '';
      if (!endsInCr && text.includes('\n')) {
        yield text;
        return yield* pieces;
      }
      endsInCr ||= /\r[^\r]/.test(text);
      if (text.endsWith('\r')) held = '\r';
      const whole = held ? text.slice(0, -1) : text;
      yield endsInCr ? whole.replace(/\r\n?/g, '\n') : whole;
    }
  } catch (error) {
    // The last line before a read error is still complete.
    if (held) yield '\n';
    throw error;
  }
  if (held) yield '\n';
}
