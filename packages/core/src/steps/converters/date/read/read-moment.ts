import type { DateOptions } from '../../../../plan/converters';
import { instanceText } from '../../convert/instance-text';
import type { Refusal } from '../../convert/refusal';
import { hasFourDigitYear } from './calendar';
import { instanceTime } from './instance-time';
import { readOffset } from './offset';
import { readAnnotated } from './read-annotated';
import type { Moment } from './read-written';
import type { Zone } from './zone';

const EPOCH = /^(-?\d+)(?:\.(\d+))?$/;
/** `20260102` or `20260102030405`, which as an epoch would be centuries or decades off. */
const BARE_DAY = /^\d{8}(\d{6})?$/;
const DOT_NET = /^\/Date\((-?\d+)([+-]\d{4})?\)\/$/;

/** The range check also catches milliseconds that were read as seconds. */
function fromEpoch(time: number, clock?: number): Moment | Refusal {
  return hasFourDigitYear(clock ?? time) ? { time, clock } : ['invalid_value', 'out of range'];
}

/** Parses every input that `date` and `dateOnly` accept. */
export function readMoment(
  value: unknown,
  { epoch, order }: DateOptions,
  zone: Zone | undefined,
): Moment | Refusal {
  /** No date is longer, and the bound keeps the work of every pattern constant. */
  const MAX_LENGTH = 128;
  if (epoch && Number.isInteger(value)) {
    return fromEpoch((value as number) * (epoch === 'seconds' ? 1000 : 1));
  }
  if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'bigint') {
    const time = instanceTime(value);
    if (Number.isNaN(time)) return ['invalid_value', 'Invalid Date'];
    if (time !== undefined) return { time };
    // Temporal's values and a driver's numbers are read as their text.
    value = instanceText(value);
    if (!value) return ['invalid_type'];
  }
  const text = String(value).trim();
  if (text.length > MAX_LENGTH) return ['invalid_value'];

  const [, whole, fraction = ''] = EPOCH.exec(text) ?? [];
  if (whole) {
    if (!epoch) {
      return BARE_DAY.test(text)
        ? ['ambiguous', 'write the day as YYYY-MM-DD']
        : ['ambiguous', "for an epoch, use .with({ epoch: 'seconds' or 'milliseconds' })"];
    }
    // The point is moved in the text, since 1.001 * 1000 is 1000.9999999999999.
    return fromEpoch(Number(epoch === 'seconds' ? whole + `${fraction}000`.slice(0, 3) : whole));
  }

  const [, digits, offset] = DOT_NET.exec(text) ?? [];
  if (!digits) {
    try {
      return readAnnotated(text, order, zone);
    } catch {
      return ['invalid_value', 'unknown zone'];
    }
  }
  const time = Number(digits);
  return fromEpoch(time, offset ? time + readOffset(offset) : undefined);
}
