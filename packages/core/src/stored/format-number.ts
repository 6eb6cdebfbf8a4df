import { isPlainObject, type Fields } from '../engines/closures/property';

/** A number is no rule, so a file of format 1 never has one under `remold`. */
export function hasFormatNumber(data: unknown): data is Fields & { readonly remold: number } {
  return isPlainObject(data) && typeof data.remold === 'number';
}
