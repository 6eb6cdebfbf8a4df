import type { ListQuery } from './query';

export type Paging = ListQuery['paging'];

/** Throws for a misspelt option, or an unknown kind of paging. */
export function checkOptions(
  caller: string,
  options: { readonly paging?: unknown },
  known: readonly string[],
): void {
  const stray = Object.keys(options).find((name) => !known.includes(name));
  if (stray !== undefined) throw new TypeError(`${caller} has no option ${stray}`);
  const { paging = 'cursor' } = options;
  if (paging !== 'cursor' && paging !== 'offset')
    throw new TypeError(`${caller}: paging must be 'cursor' or 'offset'`);
}
