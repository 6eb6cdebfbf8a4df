import type { DateOptions } from '../../../../plan/converters';
import type { Refusal } from '../../convert/refusal';
import { DAY, HOUR, MINUTE } from './calendar';
import { readOffset } from './offset';
import { readDay } from './read-day';
import { timeInZone, type Zone } from './zone';

export interface Moment {
  /** Milliseconds since 1970 UTC. */
  readonly time: number;
  /** The day and time as written, counted as if in UTC. A Date or an epoch has none. */
  readonly clock?: number;
}

const ISO_BASIC = /^(\d{4})(\d\d)(\d\d)t(\d\d)(\d\d)(\d\d)/;

/** Splits off the weekday and the time. What is left, with any year after the time, is the day. */
const WEEKDAY_DAY_TIME =
  /^(?:((?:sun|mon|tue|wed|thu|fri|sat)[a-z]*)\.?,? )?(.*?)(?:(?:t|,? (?:at )?)(\d\d?):([0-5]\d)(?::([0-5]\d|60)(?:[.,](\d+))?)?(?: ?([ap])m)?(?: ?(?:(?:gmt|utc)?([+-][\d:]+)|([a-z]+))(?: \(.+\))?)?( \d{4})?)?$/;

function offsetOfName(name: string, day: string): number {
  if (/^(?:z|utc?|gmt)$/.test(name)) return 0;
  // RFC 2822 defines the US zone names. In other layouts, CST could also mean China or Cuba.
  if (!/^[ecmp][sd]t$/.test(name) || !/^\d+ [a-z]{3} /.test(day)) return NaN;
  return ((name[1] === 'd' ? -4 : -5) - 'ecmp'.indexOf(name[0]!)) * HOUR;
}

/** Reads a day with an optional time and zone. The caller bounds the length of the text. */
export function readWritten(
  text: string,
  order: DateOptions['order'],
  zone: Zone | undefined,
): Moment | Refusal {
  /** The largest timestamp that a Date can hold, before or after 1970. */
  const LAST_TIME = 8.64e15;
  const plain = text.toLowerCase().replace(/\s+/g, ' ').replace(ISO_BASIC, '$1-$2-$3t$4:$5:$6');
  const [, weekday, day = '', hh, mm = 0, ss = 0, fraction = '', half, shift, name, year = ''] =
    WEEKDAY_DAY_TIME.exec(plain) ?? [];
  const midnight = readDay(day + year, weekday, order);
  if (typeof midnight !== 'number') return midnight;

  let hour = Number(hh ?? 0);
  if (half ? hour < 1 || hour > 12 : hour > 23) return ['invalid_value'];
  if (half) hour = (hour % 12) + (half === 'p' ? 12 : 0);
  // A Date has no leap seconds. Using the millisecond before keeps the day and the sort order.
  const isLeap = ss === '60';
  const milliseconds = isLeap ? MINUTE - 1 : Number(ss + `${fraction}000`.slice(0, 3));
  const clock = midnight + hour * HOUR + Number(mm) * MINUTE + milliseconds;

  let time: number | Refusal = clock;
  if (shift) time -= readOffset(shift);
  else if (name) time -= offsetOfName(name, day);
  else if (zone) time = timeInZone(clock, zone, !hh);
  if (typeof time !== 'number') return time;
  if (Number.isNaN(time)) return ['invalid_value', 'unknown zone'];
  if (Math.abs(time) > LAST_TIME) return ['invalid_value', 'out of range'];
  return isLeap && (time + 1) % DAY ? ['invalid_value'] : { time, clock };
}
