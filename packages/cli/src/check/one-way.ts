import { childrenOf, resolve, type Schema, type Spec } from '../spec/model';
import { finding, type Comparison } from './comparison';

export const SIDES = ['request', 'response'] as const;

/** What the mapper reads. Without it, a check cannot tell a leak from a field of a request. */
export type Side = (typeof SIDES)[number] | undefined;

const keywordFor = (side: Side): 'readOnly' | 'writeOnly' =>
  side === 'request' ? 'readOnly' : 'writeOnly';

export const isBarred = (spec: Spec, schema: Schema, side: Side): boolean =>
  !!resolve(spec, schema)[keywordFor(side)];

export function holdsBarred(spec: Spec, schema: Schema, side: Side): boolean {
  const reached = new Set([schema]);
  for (const one of reached) {
    if (one[keywordFor(side)]) return true;
    const inner = one.kind === 'ref' ? [spec.schemas.get(one.name)!] : childrenOf(one);
    for (const next of inner) reached.add(next);
  }
  return false;
}

/** For a mapper that takes a value which may not travel on its side. `how` starts the message. */
export function letThrough(how: string, side: Side): Comparison {
  const message = `${how} ${keywordFor(side)} in the spec`;
  return side
    ? finding('one_way', message)
    : finding('unchecked', `${message}; say with --side whether this is a response`);
}
