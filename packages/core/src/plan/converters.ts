import type { BaseNode, MakeDefault } from './nodes';
import type { Run } from './run';

export interface DateOptions {
  /** Reads numbers and all-digit text as a count of this unit since 1970 UTC. */
  readonly epoch?: 'seconds' | 'milliseconds';
  /**
   * The IANA zone, such as `Europe/Oslo`, for a time that has no offset. Defaults to UTC. `'local'`
   * is the machine's zone, in which `pg` and `mysql2` return a DATE column.
   */
  readonly zone?: string;
  /** Whether `03/04/2026` starts with the day or with the month. */
  readonly order?: 'dmy' | 'mdy';
  /** The earliest value allowed. Text is read as input is, so `zone` applies to it. */
  readonly min?: Date | string;
  /** The latest value allowed. For `date`, a day without a time means its first instant. */
  readonly max?: Date | string;
  /**
   * What `reverse` writes for a `date`: ISO text in UTC, the text of a `datetime-local` input in
   * `zone`, or a `Date` for a database driver. Defaults to `'utc'`, or to a number with `epoch`.
   */
  readonly writeAs?: 'utc' | 'local' | 'date';
}

export interface FileOptions {
  /** The most bytes allowed. */
  readonly maxSize?: number;
  /** The only media types allowed, such as `['image/*', 'application/pdf']`. */
  readonly types?: readonly string[];
}

export interface NumberOptions {
  /** The smallest value allowed. */
  readonly min?: number;
  /** The largest value allowed. */
  readonly max?: number;
  /** The value must be greater than this. */
  readonly above?: number;
  /** The value must be less than this. */
  readonly below?: number;
  /** The value must be a multiple of this. It is compared in decimal, so `0.01` accepts `19.99`. */
  readonly multipleOf?: number;
  /** The decimal separator in the source's text. Setting it also allows thousands separators. */
  readonly decimal?: ',' | '.';
}

export interface NumberNodeOptions extends NumberOptions {
  readonly strict?: true;
}

export interface StringOptions {
  /** Removes leading and trailing white space, before any limit applies. */
  readonly trim?: boolean;
  /** Changes the case of all letters, before any limit applies. */
  readonly case?: 'lower' | 'upper';
  /** The fewest code points allowed. */
  readonly min?: number;
  /** The most code points allowed. */
  readonly max?: number;
  /** The text must contain a match. Use `^` and `$` to match all of it. */
  readonly pattern?: RegExp;
}

export interface StringNodeOptions extends StringOptions {
  readonly strict?: true;
}

export interface UrlOptions {
  /** The only protocols allowed, such as `['https', 'mailto']`. */
  readonly protocols?: readonly string[];
}

export interface SplitOptions {
  readonly separator: string;
  /** What the item's step returns for empty text, if that is no value. `reverse` writes it back as such. */
  readonly emptyItem?: 'null' | 'absent';
}

type UuidVersion = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8;

export interface UuidOptions {
  /** The only version allowed, or a list of them. */
  readonly version?: UuidVersion | readonly UuidVersion[];
}

interface StrictOption {
  readonly strict?: true;
}

/** Each converter with its options. Every table of converters must have an entry for each. */
export interface ConverterOptions {
  base64: object;
  bigint: object;
  boolean: StrictOption;
  constant: object;
  date: DateOptions;
  dateOnly: DateOptions;
  decimal: object;
  email: object;
  file: FileOptions;
  integer: NumberNodeOptions;
  join: object;
  json: object;
  lookup: { readonly table: Readonly<Record<string, unknown>> };
  number: NumberNodeOptions;
  oneOf: { readonly members: readonly (string | number | boolean)[] };
  split: SplitOptions;
  string: StringNodeOptions;
  url: UrlOptions;
  uuid: UuidOptions;
  // Only `reverse` makes these.
  toBytes: object;
  toEpoch: object;
  toFile: object;
  toIso: { readonly isLocal?: boolean };
  toJson: object;
  toKey: object;
  toSeparated: object;
}

export type ConverterName = keyof ConverterOptions;

export interface ConvertNode<Name extends ConverterName = ConverterName> extends BaseNode {
  readonly kind: 'convert';
  readonly name: Name;
  readonly options: ConverterOptions[Name];
  readonly convert: Run;
  /** All possible results apart from the fallback, if they can be listed. */
  readonly choices?: readonly unknown[];
  readonly makeFallback?: MakeDefault;
  /** Set along with `makeFallback`: reports the issue that the fallback would hide. */
  readonly convertWithoutFallback?: Run;
}
