import type { Internals } from './create-mapper';

const METHODS = ['safe', 'many', 'batch'] as const;

export function ownerOf(step: unknown): Internals['~mapper'] {
  return (step as Internals | undefined)?.['~mapper'];
}

export function methodOf(step: unknown): (typeof METHODS)[number] | undefined {
  const owner = ownerOf(step);
  return owner && METHODS.find((method) => owner[method] === step);
}
