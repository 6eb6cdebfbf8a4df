import { refuse } from '../engine/fail';
import type { Run } from '../engine/state';
import type { Converter, Writes } from '../types/step';
import { createDate } from './dates/create-date';
import { readIso } from './dates/iso';
import { readMoment } from './dates/read-moment';
import type { Zone } from './dates/zone';

export interface DateOptions {
  /** Reads numbers and all-digit text as a count of this unit since 1970 UTC. */
  readonly epoch?: 'seconds' | 'milliseconds';
  /** The IANA zone, such as `Europe/Oslo`, of a time that names none. Without it, UTC. */
  readonly zone?: string;
  /** Whether `03/04/2026` starts with the day or with the month. */
  readonly order?: 'dmy' | 'mdy';
}

export interface DateConverter<Result = Date, Written = string>
  extends Converter<Result>, Writes<Written> {
  /** Gives a copy with these options on top of the present ones. */
  readonly with: <const Options extends DateOptions>(
    options: Options & Record<Exclude<keyof Options, keyof DateOptions>, never>,
  ) => DateConverter<
    Result,
    [Result, Options] extends [Date, { epoch: string }] ? number : Written
  >;
}

function toDate(options: DateOptions, zone: Zone | undefined): Run<Date> {
  return (value, state) => {
    const time = typeof value === 'string' ? readIso(value) : NaN;
    if (!Number.isNaN(time)) return new Date(time);
    const read = readMoment(value, options, zone);
    return Array.isArray(read)
      ? refuse(state, read[0], value, 'a date', read[1])
      : new Date(read.time);
  };
}

/**
 * Gives a new `Date` from a `Date` or from text with one possible reading.
 *
 * @example
 * date('2026-01-02T03:04:05Z');
 * date.with({ epoch: 'seconds' })(1767323045);
 */
export const date: DateConverter<Date> = /* @__PURE__ */ createDate('date', toDate);
