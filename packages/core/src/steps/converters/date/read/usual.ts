import { instanceTime } from './instance-time';
import { readIso } from './iso';

/** The time of ISO text or of a Date, which is what nearly all sources have. All else gives NaN. */
export function readUsual(value: unknown): number {
  if (typeof value === 'string') return readIso(value);
  return value instanceof Date ? (instanceTime(value) ?? NaN) : NaN;
}
