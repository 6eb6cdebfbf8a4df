import type { Side } from '../spec/model';
import type { OneWay } from '../spec/one-way';
import { finding, type Comparison } from './comparison';

export const SIDES: readonly Side[] = ['request', 'response'];

export interface Direction {
  /** From `--side`. Without it, reading a `writeOnly` field may be a leak or a valid request. */
  readonly side: Side | undefined;
  readonly oneWay: OneWay;
}

/** The finding for a mapper that reads a value barred from its side. `how` starts the message. */
export function letThrough(how: string, { side, oneWay }: Direction): Comparison {
  const message = `${how} ${oneWay.keyword} in the spec`;
  return side
    ? finding('one_way', message)
    : finding('unchecked', `${message}; say with --side whether this is a response`);
}
