import { randomUUID } from 'node:crypto';
import { parse } from 'lossless-json';

const LONG_DIGITS = /\d{16}/;
const LONG_INTEGER = /(?<![^\s:,[])-?[1-9]\d{15,}(?=\s*(?:[,}\]]|$))/g;

// It is random, so that no data can hold it.
const MARK = `x${randomUUID()}`;

function parseNumber(text: string): number | bigint {
  const value = Number(text);
  return Number.isSafeInteger(value) || /[.e]/i.test(text) ? value : BigInt(text);
}

const parseSlowly = (text: string): unknown =>
  parse(text, null, { parseNumber, onDuplicateKey: ({ newValue }) => newValue });

function unmark(value: unknown): unknown {
  if (typeof value === 'string') {
    return value.startsWith(MARK) ? parseNumber(value.slice(MARK.length)) : value;
  }
  if (typeof value !== 'object' || value === null) return value;
  const parent = value as Record<string, unknown>;
  for (const key of Object.keys(parent)) {
    const child = parent[key];
    const exact = unmark(child);
    if (exact !== child) parent[key] = exact;
  }
  return value;
}

/** `JSON.parse`, except that an integer past 2^53 becomes a bigint. */
function parseRecord(text: string): unknown {
  const marked = LONG_DIGITS.test(text) ? text.replace(LONG_INTEGER, `"${MARK}$&"`) : text;
  if (marked.length === text.length) return JSON.parse(text);
  try {
    return unmark(JSON.parse(marked));
  } catch {
    // Either the text is broken, or the digits were within a string, which the mark then broke.
    return parseSlowly(text);
  }
}

/** Parses a record, or says why it is not JSON. */
export function tryParse(text: string): { value: unknown; error: string | undefined } {
  try {
    return { value: parseRecord(text), error: undefined };
  } catch (error) {
    return { value: undefined, error: `not valid JSON: ${(error as Error).message}` };
  }
}

/** Where the text stops being JSON, which `JSON.parse` does not always say. */
export function findFault(text: string): { at: number; reason: string } | undefined {
  try {
    parseSlowly(text);
    return undefined;
  } catch (error) {
    const [, reason, at] = /^(.*) at position (\d+)$/s.exec((error as Error).message) ?? [];
    return reason ? { at: Number(at), reason: reason.replace(/\r|\n/, '\\n') } : undefined;
  }
}
