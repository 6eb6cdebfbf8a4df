import { instanceText, isDriverNumber } from './instance-text';

/** A driver's number as its text, for a converter that reads no other instance. */
export function unwrapNumber(value: unknown): unknown {
  return typeof value === 'object' && isDriverNumber(value) ? instanceText(value) : value;
}
