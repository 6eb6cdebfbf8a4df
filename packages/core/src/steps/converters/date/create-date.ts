import type { DateOptions } from '../../../plan/converters';
import type { Run } from '../../../plan/run';
import { defineConverter } from '../convert/convert';
import type { DateConverter } from './date';
import { findZone, localZone, type Zone } from './read/zone';

/** Builds `date` or `dateOnly`, which take the same options. */
export function createDate<Result>(
  name: 'date' | 'dateOnly',
  conversion: (options: DateOptions, zone: Zone | undefined) => Run<Result>,
  options: DateOptions = {},
): DateConverter<Result> {
  if (![undefined, 'seconds', 'milliseconds'].includes(options.epoch)) {
    throw new TypeError(`${name}: epoch must be 'seconds' or 'milliseconds'`);
  }
  if (![undefined, 'dmy', 'mdy'].includes(options.order)) {
    throw new TypeError(`${name}: order must be 'dmy' or 'mdy'`);
  }
  let zone: Zone | undefined;
  if (options.zone === 'local') zone = localZone;
  else if (options.zone !== undefined) zone = findZone(options.zone);
  const convert = conversion(options, zone);
  return Object.assign(defineConverter({ name, options, blankIsNull: true }, convert), {
    with: (more: DateOptions) => createDate(name, conversion, { ...options, ...more }),
  }) as DateConverter<Result>;
}
