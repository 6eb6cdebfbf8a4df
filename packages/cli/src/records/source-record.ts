import type { ExactNumber } from './exact-number';

/** A parsed value, or in `error` the reason that the text is not JSON. */
export interface Parsed {
  value: unknown;
  error: string | undefined;
  /** The `ExactNumber`s inside `value`, if any. */
  exactNumbers: ExactNumber[] | undefined;
}

export interface SourceRecord extends Parsed {
  /** The 1-based line where it starts. */
  line: number;
  /** The 0-based index, if it is an array item. */
  index: number | undefined;
  /** The original text. */
  text: string;
}

/** `line 3`, or in an array `line 3, index 1`. */
export function positionOf({ line, index }: Pick<SourceRecord, 'line' | 'index'>): string {
  return index === undefined ? `line ${line}` : `line ${line}, index ${index}`;
}
