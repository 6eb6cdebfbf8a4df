import { parse } from 'lossless-json';

const LONG_INTEGER = /(?<![\d".])\d{16}/;

/** Whether the text may hold an integer past 2^53. It errs towards yes. */
export const mayLoseDigits = (text: string): boolean => LONG_INTEGER.test(text);

function parseNumber(text: string): number | bigint {
  const value = Number(text);
  return Number.isSafeInteger(value) || /[.e]/i.test(text) ? value : BigInt(text);
}

/** `JSON.parse`, except that an integer past 2^53 becomes a bigint. */
export function parseRecord(text: string): unknown {
  return mayLoseDigits(text)
    ? parse(text, null, { parseNumber, onDuplicateKey: ({ newValue }) => newValue })
    : JSON.parse(text);
}

/** Parses a record, or says why it is not JSON. */
export function tryParse(text: string): { value: unknown; error: string | undefined } {
  try {
    return { value: parseRecord(text), error: undefined };
  } catch (error) {
    return { value: undefined, error: `not valid JSON: ${(error as Error).message}` };
  }
}
