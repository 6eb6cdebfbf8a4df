import type { Refusal } from '../../convert/refusal';
import { DAY, MINUTE } from './calendar';
import { readOffset } from './offset';

/** Returns a zone's offset from UTC at a given time, in milliseconds. */
export type Zone = (time: number) => number;

/** Follows later changes to `TZ`, as database drivers do. */
export const localZone: Zone = (time) => {
  const date = new Date(time);
  // `getTimezoneOffset` is faster, but drops the seconds of historical offsets.
  return date.getSeconds() === date.getUTCSeconds()
    ? date.getTimezoneOffset() * -MINUTE
    : findZone()(time);
};

/** An IANA zone or a fixed offset; without a name, the machine's zone. */
export function findZone(timeZone?: string): Zone {
  const offset = readOffset(String(timeZone));
  if (!Number.isNaN(offset)) return () => offset;
  try {
    const { format } = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
    return (time) => readOffset(format(time).split('GMT')[1] || '+00');
  } catch {
    throw new TypeError(`unknown zone "${timeZone}"`);
  }
}

/** The one time at which a zone's clocks show `clock`. */
export function timeInZone(clock: number, zone: Zone, isWholeDay: boolean): number | Refusal {
  const before = zone(clock - DAY);
  const after = zone(clock + DAY);
  if (before === after) return clock - before;
  const fitsBefore = zone(clock - before) === before;
  const fitsAfter = zone(clock - after) === after;
  if (fitsBefore !== fitsAfter) return clock - (fitsBefore ? before : after);
  // A day has one start even where its midnight is skipped or repeated, unless all of it is skipped.
  if (isWholeDay && after - before < DAY) return clock - before;
  return fitsBefore
    ? ['ambiguous', 'the zone repeats this time; write its offset']
    : ['invalid_value', 'the zone skips this time'];
}
