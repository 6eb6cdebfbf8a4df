import type { Docs, FieldDocs } from '../types/docs';
import type { ObjectOptions } from './nodes';

export function docsOf({ docs }: ObjectOptions, key: string): string | FieldDocs | undefined {
  return docs && Object.hasOwn(docs, key) ? docs[key] : undefined;
}

/** Forgets the docs of removed fields, so that a later field with the same key does not get them. */
export function withoutDocs(docs: Docs | undefined, keys: readonly string[]): Docs | undefined {
  return docs && Object.fromEntries(Object.entries(docs).filter(([key]) => !keys.includes(key)));
}
