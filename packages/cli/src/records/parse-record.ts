import { randomUUID } from 'node:crypto';
import { parse } from 'lossless-json';
import { ExactNumber, readNumber } from './exact-number';
import { mistakeAt, mayHaveMistake } from './common-mistakes';
import type { Parsed } from './source-record';

// A double preserves 15 digits. These patterns find numbers with more, or with a large exponent.
const LONG_DIGITS = /[\d.]{16}[\d.eE+-]*/g;
const LONG_EXPONENT = /\d[eE](?:\+?\d\d|-\d{3})\d*(?![\w"-])/;
const LONG_NUMBER =
  /(?<![^\s:,[])-?(?=[\d.]{16}|[\d.]+e[+-]?\d\d)(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?(?=\s*(?:[,}\]]|$))/gi;

// Marks long numbers that are quoted to survive `JSON.parse`. Random, so data cannot contain it.
const MARK = `x${randomUUID()}`;

type ParseNumber = (text: string) => unknown;

const parseSlowly = (text: string, parseNumber: ParseNumber = Number): unknown =>
  parse(text, null, { parseNumber, onDuplicateKey: ({ newValue }) => newValue });

const mark = (number: string): string =>
  typeof readNumber(number) === 'number' ? number : `"${MARK}${number}"`;

/** A cheap pre-check. Most long digit runs are ordinary doubles printed in full. */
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

/** Like `JSON.parse`, but a number that does not fit a double becomes a bigint or `ExactNumber`. */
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
    // Either the JSON is invalid, or the digits were inside a string and quoting them broke it.
    value = parseSlowly(text, parseNumber);
  }
  return { value, error: undefined, exactNumbers };
}

export function tryParse(text: string): Parsed {
  try {
    return parseRecord(text);
  } catch (cause) {
    const mistake = mayHaveMistake(text) ? findFault(text)?.mistake : undefined;
    const error = `not valid JSON: ${mistake ?? (cause as Error).message}`;
    return { value: undefined, error, exactNumbers: undefined };
  }
}

export const isJson = (text: string): boolean => !tryParse(text.trim()).error;

interface Fault {
  readonly at: number;
  readonly reason: string;
  /** A plain explanation, if the error is a common mistake. */
  readonly mistake: string | undefined;
}

/** Locates the first syntax error. `JSON.parse` does not always report a position. */
export function findFault(text: string): Fault | undefined {
  try {
    parseSlowly(text);
    return undefined;
  } catch (error) {
    const [, reason, at] = /^(.*) at position (\d+)$/s.exec((error as Error).message) ?? [];
    if (!reason) return undefined;
    const mistake = mistakeAt(text, Number(at));
    return { at: Number(at), reason: reason.replace(/\r|\n/, '\\n'), mistake };
  }
}

const isSecondValue = (fault: Fault | undefined): boolean =>
  /^Expected end of input but got '[{[]'/.test(fault?.reason ?? '');

/** Whether a complete value is followed by an object or an array. */
export const holdsSeveralValues = (text: string): boolean => isSecondValue(findFault(text));

/** Whether the text is a valid prefix of one JSON value, or of several in a row. */
export function canStartValue(text: string): boolean {
  const fault = findFault(text);
  return !fault || fault.at >= text.length || isSecondValue(fault);
}
