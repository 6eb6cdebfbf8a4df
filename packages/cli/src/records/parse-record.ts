import { randomUUID } from 'node:crypto';
import { parse } from 'lossless-json';
import { ExactNumber, readNumber } from './exact-number';
import { habitAt, mayHoldHabit } from './habits';
import type { Parsed } from './source-record';

// A double holds any 15 digits. These two find what may be longer, larger or smaller than that.
const LONG_DIGITS = /[\d.]{16}[\d.eE+-]*/g;
const LONG_EXPONENT = /\d[eE](?:\+?\d\d|-\d{3})\d*(?![\w"-])/;
const LONG_NUMBER =
  /(?<![^\s:,[])-?(?=[\d.]{16}|[\d.]+e[+-]?\d\d)(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?(?=\s*(?:[,}\]]|$))/gi;

// It is random, so that no data can hold it.
const MARK = `x${randomUUID()}`;

type ParseNumber = (text: string) => unknown;

const parseSlowly = (text: string, parseNumber: ParseNumber = Number): unknown =>
  parse(text, null, { parseNumber, onDuplicateKey: ({ newValue }) => newValue });

const mark = (number: string): string =>
  typeof readNumber(number) === 'number' ? number : `"${MARK}${number}"`;

/** A quick test. Most long runs of digits are doubles that some program has written in full. */
function mayHoldLongNumber(text: string): boolean {
  LONG_DIGITS.lastIndex = 0;
  for (let match; (match = LONG_DIGITS.exec(text));) {
    const value = Number(match[0]);
    if (value > Number.MAX_SAFE_INTEGER || String(value) !== match[0]) return true;
  }
  return LONG_EXPONENT.test(text);
}

function unmark(value: unknown, parseNumber: ParseNumber): unknown {
  if (typeof value === 'string') {
    return value.startsWith(MARK) ? parseNumber(value.slice(MARK.length)) : value;
  }
  if (typeof value !== 'object' || value === null) return value;
  const parent = value as Record<string, unknown>;
  for (const key of Object.keys(parent)) {
    const child = parent[key];
    const exact = unmark(child, parseNumber);
    if (exact !== child) parent[key] = exact;
  }
  return value;
}

/** `JSON.parse`, except that a number which a double cannot hold is what `readNumber` makes of it. */
function parseRecord(text: string): Parsed {
  const marked = mayHoldLongNumber(text) ? text.replace(LONG_NUMBER, mark) : text;
  if (marked.length === text.length) {
    return { value: JSON.parse(text), error: undefined, exactNumbers: undefined };
  }

  let exactNumbers: ExactNumber[] | undefined;
  const parseNumber: ParseNumber = (written) => {
    const number = readNumber(written);
    if (number instanceof ExactNumber) (exactNumbers ??= []).push(number);
    return number;
  };
  let value: unknown;
  try {
    value = unmark(JSON.parse(marked), parseNumber);
  } catch {
    // Either the text is broken, or the digits were within a string, which the mark then broke.
    value = parseSlowly(text, parseNumber);
  }
  return { value, error: undefined, exactNumbers };
}

/** Parses a record, or says why it is not JSON. */
export function tryParse(text: string): Parsed {
  try {
    return parseRecord(text);
  } catch (cause) {
    const habit = mayHoldHabit(text) ? findFault(text)?.habit : undefined;
    const error = `not valid JSON: ${habit ?? (cause as Error).message}`;
    return { value: undefined, error, exactNumbers: undefined };
  }
}

export const isJson = (text: string): boolean => !tryParse(text.trim()).error;

interface Fault {
  readonly at: number;
  readonly reason: string;
  /** The cause in plain words, if it is a well-known one. */
  readonly habit: string | undefined;
}

/** Where the text stops being JSON, which `JSON.parse` does not always say. */
export function findFault(text: string): Fault | undefined {
  try {
    parseSlowly(text);
    return undefined;
  } catch (error) {
    const [, reason, at] = /^(.*) at position (\d+)$/s.exec((error as Error).message) ?? [];
    if (!reason) return undefined;
    const habit = habitAt(text, Number(at));
    return { at: Number(at), reason: reason.replace(/\r|\n/, '\\n'), habit };
  }
}

const isSecondValue = (fault: Fault | undefined): boolean =>
  /^Expected end of input but got '[{[]'/.test(fault?.reason ?? '');

/** Whether an object or an array follows a whole value. */
export const holdsSeveralValues = (text: string): boolean => isSecondValue(findFault(text));

/** Whether the text is a JSON value so far. More values may follow a whole one. */
export function canStartValue(text: string): boolean {
  const fault = findFault(text);
  return !fault || fault.at >= text.length || isSecondValue(fault);
}
