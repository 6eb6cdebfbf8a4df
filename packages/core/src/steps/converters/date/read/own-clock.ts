import { classOf } from '../../../../errors/format';
import { instanceText } from '../../convert/instance-text';
import { midnightOf } from './calendar';
import { readIsoDay } from './iso';
import type { Moment } from './read-written';

/** Day.js and Moment. */
interface WithCalendarMethods {
  year(): number;
  month(): number;
  date(): number;
}

/** A timestamp whose UTC day is the day that the value shows in its own zone, if it has a zone. */
export function ownClock(value: unknown, { clock }: Moment): number | undefined {
  if (typeof value !== 'object') return clock;
  const shape = classOf(value).prototype;
  if ('utcOffset' in shape) {
    const instance = value as WithCalendarMethods;
    return midnightOf(instance.year(), instance.month() + 1, instance.date());
  }
  // Luxon and Temporal. Their text starts with the ISO day, whichever calendar their fields use.
  if ('offset' in shape) return readIsoDay(instanceText(value) ?? '');
  // A Temporal.Instant prints in UTC but, like a Date, has no calendar day of its own.
  return 'epochMilliseconds' in shape ? undefined : clock;
}
