import { instanceText, isDriverNumber } from './instance-text';

/** Converts a driver's number to text, and leaves other values unchanged. */
export function unwrapNumber(value: unknown): unknown {
  return typeof value === 'object' && isDriverNumber(value) ? instanceText(value) : value;
}
