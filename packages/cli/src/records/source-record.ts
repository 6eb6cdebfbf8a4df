import type { ExactNumber } from './exact-number';

/** The value of a text, or in `error` why it is not JSON. */
export interface Parsed {
  value: unknown;
  error: string | undefined;
  /** Those that `value` holds, if any. */
  exactNumbers: ExactNumber[] | undefined;
}

/** One record of a file. */
export interface SourceRecord extends Parsed {
  /** Where it starts, from 1. */
  line: number;
  /** Its place in an array, from 0. */
  index: number | undefined;
  /** Exactly as it came. */
  text: string;
}

/** `line 3`, or in an array `line 3, index 1`. */
export function positionOf({ line, index }: Pick<SourceRecord, 'line' | 'index'>): string {
  return index === undefined ? `line ${line}` : `line ${line}, index ${index}`;
}
