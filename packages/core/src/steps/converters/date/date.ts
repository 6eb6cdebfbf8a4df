import type { DateOptions } from '../../../plan/converters';
import type { Run } from '../../../plan/run';
import type { Converter, Takes, Writes } from '../../../types/step';
import type { DateLike, Numeric } from '../../../types/accepted';
import { defineConverter } from '../convert/convert';
import { requireOption } from '../convert/options';
import { refuseInput } from '../convert/refusal';
import { readMoment } from './read/read-moment';
import { readUsual } from './read/usual';
import { findZone, localZone, type Zone } from './read/zone';

export interface DateConverter<Result = Date, Written = string, Epoch = never>
  extends Converter<Result>, Takes<DateLike | Epoch>, Writes<Written> {
  /** Returns a copy with these options merged into the current ones. */
  readonly with: <const Options extends DateOptions>(
    options: Options & Record<Exclude<keyof Options, keyof DateOptions>, never>,
  ) => DateConverter<
    Result,
    [Result, Options] extends [Date, { epoch: string }] ? number : Written,
    Options extends { epoch: string } ? Numeric : Epoch
  >;
}

export function createDate<Result>(
  name: 'date' | 'dateOnly',
  conversion: (options: DateOptions, zone: Zone | undefined) => Run<Result>,
  options: DateOptions = {},
): DateConverter<Result> {
  const { epoch, order } = options;
  requireOption(
    name,
    [undefined, 'seconds', 'milliseconds'].includes(epoch),
    "epoch must be 'seconds' or 'milliseconds'",
  );
  requireOption(name, [undefined, 'dmy', 'mdy'].includes(order), "order must be 'dmy' or 'mdy'");
  let zone: Zone | undefined;
  if (options.zone === 'local') zone = localZone;
  else if (options.zone !== undefined) zone = findZone(options.zone);
  const convert = conversion(options, zone);
  return Object.assign(defineConverter({ name, options, blankIsNull: true }, convert), {
    with: (more: DateOptions) => createDate(name, conversion, { ...options, ...more }),
  }) as DateConverter<Result>;
}

function toDate(options: DateOptions, zone: Zone | undefined): Run<Date> {
  return (value, state) => {
    const time = readUsual(value);
    if (!Number.isNaN(time)) return new Date(time);
    const read = readMoment(value, options, zone);
    return Array.isArray(read)
      ? refuseInput(state, read[0], value, 'a date', read[1])
      : new Date(read.time);
  };
}

/**
 * Returns a new `Date` from a `Date`, a date library's instance, or unambiguous text.
 *
 * @example
 * date('2026-01-02T03:04:05Z');
 * date.with({ epoch: 'seconds' })(1767323045);
 */
export const date: DateConverter<Date> = /* @__PURE__ */ createDate('date', toDate);
