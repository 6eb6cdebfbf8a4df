import { setTimeout as delay } from 'node:timers/promises';
import { CannotRun } from '../terminal/exit';
import { findOtherText } from './other-text';
import { canStartValue, holdsSeveralValues, isJson } from './parse-record';

export const FORMATS = ['object', 'array', 'lines', 'values'] as const;
export type Format = (typeof FORMATS)[number];

// A first line that starts with `[` can be a whole huge or slow array, so the wait has bounds.
const LOOK_AHEAD = 2 ** 20;
const PATIENCE_MS = 1000;

/** Two whole values never follow each other within one, so three lines tell the forms apart. */
const SAMPLE_LINES = 3;

/** How many lines are awaited after a first one that is not JSON, to see what kind of file it is. */
const OTHER_TEXT_LINES = 20;

/** jq writes scalars, `{}` and `[]` on one line even where it indents, so they can come first. */
const INDENTED_AFTER_SHORT_VALUES =
  /^(?:(?:\{\}|\[\]|null|true|false|-?\d[\d.eE+-]*|".*")\r?\n){1,100}(?=[{[]\r?\n[ \t])/;

const opensValue = (text: string): boolean => text.startsWith('{') || text.startsWith('[');

/** The start of the input, as far as it has been read. */
interface Head {
  readonly text: string;
  readonly isAll: boolean;
  /** Asks for the likeliest answer, without waiting for more text. */
  readonly isOverdue: boolean;
}

/** For a text that starts with a bracket or a brace. */
function formatOfJson({ text, isAll, isOverdue }: Head): Format | undefined {
  const isBracket = text.startsWith('[');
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

  // Among other lines, one with several values has lost a line end. Alone, it is what `jq -j` writes.
  const hasSeveral = holdsSeveralValues(first);
  const isAlone = !later.length && !first.trimEnd().includes('\r');
  if (hasSeveral && !isBracket) return isAlone ? 'values' : 'lines';

  // The first line is either the start of a longer value, or a broken record.
  const isDocument =
    !hasSeveral &&
    (isAll && sample.length < SAMPLE_LINES ? isJson(text) : canStartValue(sample.join('\n')));
  if (isBracket) return !isDocument && later.length && later.every(isJson) ? 'lines' : 'array';
  const hasRecords = !later.length || later.some((line) => line.startsWith('{'));
  return !isDocument && hasRecords ? 'lines' : 'values';
}

/** For any other text. It is JSON Lines, perhaps with a broken first line, unless it is plainly something else. */
function formatOfOther({ text, isAll, isOverdue }: Head, name: string): Format | undefined {
  const lines = text.split('\n');
  if (!isAll) lines.pop();
  if (isJson(lines[0] ?? '')) return 'lines';
  if (!isAll && !isOverdue && lines.length < OTHER_TEXT_LINES) return undefined;
  const cause = findOtherText(text, (rest) => {
    const format = formatOfJson({ text: rest, isAll, isOverdue: true });
    return format !== undefined && format !== 'lines';
  });
  if (cause) throw new CannotRun(`${name} ${cause}`);
  return 'lines';
}

/** Gives nothing while it takes more text to tell. */
function formatOf(read: Head, name: string, isEnvelope: boolean): Format | undefined {
  const head = { ...read, text: read.text.trimStart() };
  if (!head.text) return head.isAll ? 'lines' : undefined;
  if (isEnvelope && opensValue(head.text)) return 'values';
  if (INDENTED_AFTER_SHORT_VALUES.test(head.text)) return 'values';
  return opensValue(head.text) ? formatOfJson(head) : formatOfOther(head, name);
}

interface DetectOptions {
  readonly name: string;
  /** The input is a pipe, whose next text may be long in coming. */
  readonly canStall: boolean;
  /** The records lie inside the input's values, so only a file that is not JSON needs telling. */
  readonly isEnvelope: boolean;
}

/** Reads as much as it takes to tell the format, and gives all the text back. */
export async function detectFormat(
  source: AsyncGenerator<string>,
  { name, canStall, isEnvelope }: DetectOptions,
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
    const head = {
      text: seen.join(''),
      isAll: event === 'end',
      isOverdue: isOverdue || length > LOOK_AHEAD,
    };
    format = formatOf(head, name, isEnvelope);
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
