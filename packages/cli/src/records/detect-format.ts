import { setTimeout as delay } from 'node:timers/promises';
import { CannotRun } from '../terminal/exit';
import { findOtherText } from './other-text';
import { canStartValue, holdsSeveralValues, isJson } from './parse-record';

export const FORMATS = ['object', 'array', 'lines', 'values'] as const;
export type Format = (typeof FORMATS)[number];

// A first line that starts with `[` may be a huge or slow array, so limit the size and the wait.
const LOOK_AHEAD = 2 ** 20;
const LOOK_AHEAD_MS = 1000;

/** Two complete values are never adjacent inside one document, so three lines identify the format. */
const SAMPLE_LINES = 3;

/** How many lines to read before classifying a file whose first line is not JSON. */
const OTHER_TEXT_LINES = 20;

/** Even when indenting, jq writes scalars, `{}` and `[]` on one line, which looks like JSON Lines. */
const INDENTED_AFTER_SHORT_VALUES =
  /^(?:(?:\{\}|\[\]|null|true|false|-?\d[\d.eE+-]*|".*")\r?\n){1,100}(?=[{[]\r?\n[ \t])/;

const opensValue = (text: string): boolean => text.startsWith('{') || text.startsWith('[');

/** The start of the input, as far as it has been read. */
interface Head {
  readonly text: string;
  readonly isAll: boolean;
  /** The look-ahead limit is reached: prefer the likeliest format to reading more. */
  readonly isOverdue: boolean;
}

/** Detects the format of text that starts with `[` or `{`. */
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

  // Several values on the only line is `jq -j` output. With more lines, it is a missing newline.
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

/** Other text counts as JSON Lines. Throws if it is clearly something else, such as CSV. */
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

/** Returns `undefined` if more text is needed. */
function formatOf(read: Head, name: string, isEnvelope: boolean): Format | undefined {
  const head = { ...read, text: read.text.trimStart() };
  if (!head.text) return head.isAll ? 'lines' : undefined;
  if (isEnvelope && opensValue(head.text)) return 'values';
  if (INDENTED_AFTER_SHORT_VALUES.test(head.text)) return 'values';
  return opensValue(head.text) ? formatOfJson(head) : formatOfOther(head, name);
}

interface DetectOptions {
  readonly name: string;
  /** The input is a pipe, so the next read may block. */
  readonly canStall: boolean;
  /** `--at` is given, so detection only has to reject input that is not JSON. */
  readonly isEnvelope: boolean;
}

/** Reads just enough to detect the format. `pieces` replays the input from the start. */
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
    // Treat a read error as the end of input. `replay` rethrows it after the text before it.
    const read = next
      .then(({ done, value }) => (done ? 'end' : { value }))
      .catch(() => 'end' as const);
    const event = await (deadline && !isOverdue ? Promise.race([read, deadline]) : read);
    if (event === 'overdue') isOverdue = true;
    else if (event !== 'end') {
      seen.push(event.value);
      next = source.next();
      next.catch(() => {});
      if (canStall) deadline ??= delay(LOOK_AHEAD_MS, 'overdue' as const, { ref: false });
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
