import type { Side } from '../spec/model';
import type { OneWay } from '../spec/one-way';
import { finding, type Comparison } from './comparison';

export const SIDES: readonly Side[] = ['request', 'response'];

export interface Direction {
  /** What the mapper reads. Without it, a check cannot tell a leak from a field of a request. */
  readonly side: Side | undefined;
  readonly oneWay: OneWay;
}

/** For a mapper that takes a value which may not travel on its side. `how` starts the message. */
export function letThrough(how: string, { side, oneWay }: Direction): Comparison {
  const message = `${how} ${oneWay.keyword} in the spec`;
  return side
    ? finding('one_way', message)
    : finding('unchecked', `${message}; say with --side whether this is a response`);
}
