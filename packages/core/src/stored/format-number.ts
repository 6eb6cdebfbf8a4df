import { isPlainObject, type Fields } from '../engines/closures/property';

/** A number is not a valid rule, so a format 1 file never has one under `remold`. */
export function hasFormatNumber(data: unknown): data is Fields & { readonly remold: number } {
  return isPlainObject(data) && typeof data.remold === 'number';
}
