import { setTimeout as delay } from 'node:timers/promises';
import { findFault, tryParse } from './parse-record';

export const FORMATS = ['object', 'array', 'lines'] as const;
export type Format = (typeof FORMATS)[number];

// A first line that starts with `[` can be a whole huge or slow array, so the wait has bounds.
const LOOK_AHEAD = 2 ** 20;
const PATIENCE_MS = 1000;

/** Two whole values never follow each other within one, so three lines tell the forms apart. */
const SAMPLE_LINES = 3;

const isJson = (text: string): boolean => !tryParse(text.trim()).error;

const canStartDocument = (text: string): boolean =>
  (findFault(text)?.at ?? Infinity) >= text.length;

/** Gives nothing while it takes more text to tell. `isOverdue` asks for the likeliest answer. */
function formatOf(head: string, isAll: boolean, isOverdue: boolean): Format | undefined {
  const text = head.trimStart();
  if (!text) return isAll ? 'lines' : undefined;
  const isBracket = text.startsWith('[');
  if (!isBracket && !text.startsWith('{')) return 'lines';

  const lines = text.split('\n');
  const unfinished = isAll ? '' : lines.pop();
  const sample = lines.filter((line) => line.trim()).slice(0, SAMPLE_LINES);
  const [first = '', ...later] = sample;
  if (first.trim() === '[') return 'array';
  if (isJson(first)) {
    if (!isBracket || later.length || unfinished?.trim()) return 'lines';
    return isAll ? 'array' : undefined;
  }
  if (sample.length < SAMPLE_LINES && !isAll && !(isBracket && isOverdue)) return undefined;

  // The first line is either the start of a longer value, or a broken record.
  const isDocument =
    isAll && sample.length < SAMPLE_LINES ? isJson(text) : canStartDocument(sample.join('\n'));
  if (isBracket) return !isDocument && later.length && later.every(isJson) ? 'lines' : 'array';
  const hasRecords = !later.length || later.some((line) => line.startsWith('{'));
  return !isDocument && hasRecords ? 'lines' : 'object';
}

/** Reads as much as it takes to tell the format, and gives all the text back. */
export async function detectFormat(
  source: AsyncGenerator<string>,
  canStall: boolean,
): Promise<{ format: Format; pieces: AsyncIterable<string> }> {
  const seen: string[] = [];
  let next = source.next();
  let length = 0;
  let isOverdue = false;
  let deadline: Promise<'overdue'> | undefined;
  let format: Format | undefined;

  while (!format) {
    // A failure to read counts as the end here. It is thrown after the text that came before it.
    const read = next
      .then(({ done, value }) => (done ? 'end' : { value }))
      .catch(() => 'end' as const);
    const event = await (deadline && !isOverdue ? Promise.race([read, deadline]) : read);
    if (event === 'overdue') isOverdue = true;
    else if (event !== 'end') {
      seen.push(event.value);
      next = source.next();
      next.catch(() => {});
      if (canStall) deadline ??= delay(PATIENCE_MS, 'overdue' as const, { ref: false });
      const isInLongLine = length > LOOK_AHEAD && !event.value.includes('\n');
      length += event.value.length;
      if (isInLongLine) continue;
    }
    format = formatOf(seen.join(''), event === 'end', isOverdue || length > LOOK_AHEAD);
  }

  async function* replay(): AsyncGenerator<string> {
    yield* seen.splice(0);
    const { done, value } = await next;
    if (done) return;
    yield value;
    yield* source;
  }
  return { format, pieces: replay() };
}
