import { instanceTime } from './instance-time';
import { readIso } from './iso';

/** The fast path: the timestamp of ISO text or a Date, and NaN for anything else. */
export function readUsual(value: unknown): number {
  if (typeof value === 'string') return readIso(value);
  return value instanceof Date ? (instanceTime(value) ?? NaN) : NaN;
}
