import type { DateOptions } from '../../../plan/converters';
import type { Run } from '../../../plan/run';
import type { Converter, Takes, Writes } from '../../../types/step';
import type { DateLike, Numeric } from '../../../types/accepted';
import { defineConverter } from '../convert/convert';
import { requireOption } from '../convert/options';
import { refuseInput } from '../convert/refusal';
import { withLimits } from './limits';
import { readMoment } from './read/read-moment';
import { readUsual } from './read/usual';
import { findZone, localZone, type Zone } from './read/zone';

/** `dateOnly` always writes a day, so it has no `writeAs`. */
type OptionName<Result> = Exclude<keyof DateOptions, Result extends Date ? never : 'writeAs'>;

type FormOf<Options, Earlier> = Options extends { writeAs: infer Form extends string }
  ? Form
  : Earlier;

/** `writeAs` wins over `epoch`, whichever was set first. */
type WrittenAs<Form, Otherwise> = [Form] extends [never]
  ? Otherwise
  : Form extends 'date'
    ? Date
    : string;

export interface DateConverter<Result = Date, Written = string, Epoch = never, Form = never>
  extends Converter<Result>, Takes<DateLike | Epoch>, Writes<Written> {
  /** Returns a copy with these options merged into the current ones. */
  readonly with: <const Options extends DateOptions>(
    options: Options & Record<Exclude<keyof Options, OptionName<Result>>, never>,
  ) => DateConverter<
    Result,
    WrittenAs<
      FormOf<Options, Form>,
      [Result, Options] extends [Date, { epoch: string }] ? number : Written
    >,
    Options extends { epoch: string } ? Numeric : Epoch,
    FormOf<Options, Form>
  >;
}

export function zoneOf({ zone }: DateOptions): Zone | undefined {
  if (zone === undefined) return undefined;
  return zone === 'local' ? localZone : findZone(zone);
}

export function createDate<Result>(
  name: 'date' | 'dateOnly',
  conversion: (options: DateOptions, zone: Zone | undefined) => Run<Result>,
  options: DateOptions = {},
): DateConverter<Result> {
  requireOption(
    name,
    [undefined, 'seconds', 'milliseconds'].includes(options.epoch),
    "epoch must be 'seconds' or 'milliseconds'",
  );
  requireOption(
    name,
    [undefined, 'dmy', 'mdy'].includes(options.order),
    "order must be 'dmy' or 'mdy'",
  );
  const convert = withLimits(name, conversion(options, zoneOf(options)), options);
  return Object.assign(defineConverter({ name, options, blankIsNull: true }, convert), {
    with: (more: DateOptions) => createDate(name, conversion, { ...options, ...more }),
  }) as DateConverter<Result>;
}

export function toDate(options: DateOptions, zone: Zone | undefined): Run<Date> {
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
