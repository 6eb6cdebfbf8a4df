import type { DateOptions } from '../../../../plan/converters';
import type { Refusal } from '../../convert/refusal';
import { midnightOf } from './calendar';

const MONTHS =
  'january february march april may june july august september october november december';
const WEEKDAYS = 'sunday monday tuesday wednesday thursday friday saturday';

/** In the last layout, `d` and `m` may be swapped. */
const LAYOUTS = [
  /^(?<y>\d{4}|[+-]\d{6})([-/.])(?<m>\d\d?)\2(?<d>\d\d?)$/,
  /^(?<d>\d\d?)(?:st|nd|rd|th)?[ -](?<m>[a-z]{3,})\.?,?[ -](?<y>\d{4})$/,
  /^(?<m>[a-z]{3,})\.? (?<d>\d\d?)(?:st|nd|rd|th)?,? (?<y>\d{4})$/,
  /^(?<d>\d\d?)(?<eitherWay>[-/.])(?<m>\d\d?)\2(?<y>\d{4})$/,
];

function indexOfName(names: string, start: string): number {
  return names.split(' ').findIndex((name) => name.startsWith(start));
}

/** Midnight UTC of a day written in lower case, with single spaces. */
export function readDay(
  text: string,
  weekday: string | undefined,
  order: DateOptions['order'],
): number | Refusal {
  const parts = LAYOUTS.find((layout) => layout.test(text))?.exec(text)?.groups;
  if (!parts) return ['invalid_value'];
  let day = Number(parts.d);
  let month = Number(parts.m) || indexOfName(MONTHS, parts.m!) + 1;
  if (parts.eitherWay) {
    if (!order && day !== month && day && month && day <= 12 && month <= 12) {
      return ['ambiguous', "use .with({ order: 'dmy' or 'mdy' })"];
    }
    if (order ? order === 'mdy' : month > 12) [day, month] = [month, day];
  }
  const midnight = midnightOf(Number(parts.y), month, day);
  if (Number.isNaN(midnight)) return ['invalid_value', 'no such day'];
  if (weekday && indexOfName(WEEKDAYS, weekday) !== new Date(midnight).getUTCDay()) {
    return ['invalid_value', 'wrong weekday'];
  }
  return midnight;
}
