import type { DateOptions } from '../../plan/converters';
import type { Run } from '../../plan/run';
import { refuse } from '../../runtime/fail';
import type { Refusal } from '../convert/refusal';
import { createDate } from './create-date';
import type { DateConverter } from './date';
import { DAY, hasFourDigitYear } from './read/calendar';
import { readIsoDay } from './read/iso';
import { readMoment, type Moment } from './read/read-moment';
import type { Zone } from './read/zone';

function dayOf({ time, clock }: Moment, zone: Zone | undefined): string | Refusal {
  if (clock === undefined && !zone && time % DAY) {
    return ['ambiguous', 'its day depends on the zone; use .with({ zone })'];
  }
  const local = clock ?? time + (zone?.(time) ?? 0);
  if (!hasFourDigitYear(local)) return ['invalid_value', 'out of range'];
  return new Date(local).toISOString().slice(0, 10);
}

function toDateOnly(options: DateOptions, zone: Zone | undefined): Run<string> {
  return (value, state) => {
    if (typeof value === 'string' && value.length === 10 && !Number.isNaN(readIsoDay(value))) {
      return value;
    }
    const read = readMoment(value, options, zone);
    const day = Array.isArray(read) ? read : dayOf(read, zone);
    return typeof day === 'string' ? day : refuse(state, day[0], value, 'a date', day[1]);
  };
}

/**
 * Gives a calendar day as `YYYY-MM-DD` from all that `date` reads, keeping the day as written.
 *
 * @example
 * dateOnly('2026-01-02T23:30:00-08:00'); // '2026-01-02'
 */
export const dateOnly: DateConverter<string> = /* @__PURE__ */ createDate('dateOnly', toDateOnly);
