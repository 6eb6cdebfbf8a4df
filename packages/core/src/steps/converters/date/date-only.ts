import type { DateOptions } from '../../../plan/converters';
import type { Run } from '../../../plan/run';
import { refuseInput, type Refusal } from '../convert/refusal';
import { createDate, type DateConverter } from './date';
import { DAY, hasFourDigitYear } from './read/calendar';
import { readIsoDay } from './read/iso';
import { ownClock } from './read/own-clock';
import { readMoment } from './read/read-moment';
import type { Moment } from './read/read-written';
import type { Zone } from './read/zone';

const NEEDS_ZONE =
  "its day depends on the zone; use .with({ zone: 'local' }) for a DATE column, or name the zone";

function dayOf(value: unknown, moment: Moment, zone: Zone | undefined): string | Refusal {
  const { time } = moment;
  const clock = ownClock(value, moment);
  if (clock === undefined && !zone && time % DAY) {
    return ['ambiguous', NEEDS_ZONE];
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
    const day = Array.isArray(read) ? read : dayOf(value, read, zone);
    return typeof day === 'string' ? day : refuseInput(state, day[0], value, 'a date', day[1]);
  };
}

/**
 * Returns a calendar day as `YYYY-MM-DD` from any input that `date` accepts, keeping the day as
 * written.
 *
 * @example
 * dateOnly('2026-01-02T23:30:00-08:00'); // '2026-01-02'
 */
export const dateOnly: DateConverter<string> = /* @__PURE__ */ createDate('dateOnly', toDateOnly);
