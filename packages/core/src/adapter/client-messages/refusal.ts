import type { IssueParams, IssueReason } from '../../errors/issue';
import { expectation } from './expectation';

/** Causes that share their reason and params with others, by how the issue's message ends. */
const BY_ENDING: readonly (readonly [ending: string, message: string])[] = [
  [': no such day', 'must be a day that exists'],
  [': wrong weekday', 'must have the weekday of its date, or none'],
  [': unknown zone', 'must have a known time zone, or an offset such as Z or -05:00'],
  [': out of range', 'must be a date in the years 0 to 9999'],
  [': the zone has another offset', 'must have the offset of its time zone'],
  [': the zone skips this time', 'must be a time that exists; a clock change skips this one'],
  ['; write its offset', 'must have an offset such as -05:00; a clock change repeats this time'],
  ['use .with({ protocols })', 'must be a URL with another protocol, such as https:'],
];

function lowerLimit({ min, above }: IssueParams, isDate: boolean): string {
  if (above !== undefined) return `must be greater than ${String(above)}`;
  return isDate ? `must be ${String(min)} or later` : `must be at least ${String(min)}`;
}

function upperLimit({ max, below }: IssueParams, isDate: boolean): string {
  if (below !== undefined) return `must be less than ${String(below)}`;
  return isDate ? `must be ${String(max)} or earlier` : `must be at most ${String(max)}`;
}

function unambiguous(params: IssueParams): string {
  if (params.members) return `must be exactly ${expectation(params)}`;
  if (params.expected === 'date') return 'write the date as 2026-03-04';
  return params.expected === 'integer'
    ? 'write the integer without separators, as 1234'
    : 'write the number as 1234.5, with no thousands separator';
}

function exact({ expected }: IssueParams): string {
  if (expected === 'number') return 'must be a number with at most 15 significant digits';
  return expected === 'integer'
    ? `must be an integer from ${Number.MIN_SAFE_INTEGER} to ${Number.MAX_SAFE_INTEGER}`
    : 'must be sent as a string, since a number this large loses digits';
}

/** What to send in place of a value that a converter refused. Advice in `text` is never passed on. */
export function refusalMessage(reason: IssueReason, params: IssueParams, text: string): string {
  const known = BY_ENDING.find(([ending]) => text.endsWith(ending));
  if (known) return known[1];
  const isDate = typeof (params.min ?? params.max) !== 'number';

  switch (reason) {
    case 'too_small':
      return lowerLimit(params, isDate);
    case 'too_large':
      return upperLimit(params, isDate);
    case 'too_long':
      return `must have at most ${String(params.max)} digits`;
    case 'multiple_of':
      return `must be a multiple of ${String(params.multipleOf)}`;
    case 'too_deep':
      return 'is nested too deeply';
    case 'precision':
      return exact(params);
    case 'ambiguous':
      return unambiguous(params);
    default:
      // A key that is sent twice arrives as a list, which its sender may not expect.
      return text.startsWith('cannot convert an array ')
        ? `must be ${expectation(params)}, not a list`
        : `must be ${expectation(params)}`;
  }
}
