import { isRaw, listOf, type Raw } from './documents';
import type { Discriminator, Schema } from './model';
import type { Reader } from './reader';

export interface TaggedBranch {
  branch: Schema;
  tags: string[];
  parts: Raw[];
}

/** Each part's schema for one property. */
export const declarationsOf = (parts: Raw[], key: string): unknown[] =>
  parts.flatMap(({ properties }) =>
    isRaw(properties) && Object.hasOwn(properties, key) ? [properties[key]] : [],
  );

/** Whether the key is required, directly or by every branch of a nested union. */
function requires(reader: Reader, parts: Raw[], key: string): boolean {
  if (parts.some((part) => listOf(part.required).includes(key))) return true;
  return parts.some((part) => {
    const options = [...listOf(part.oneOf), ...listOf(part.anyOf)].filter(isRaw);
    if (!options.length || options.some((option) => parts.includes(option))) return false;
    return options.every((one) => requires(reader, reader.partsOf([...parts, one]), key));
  });
}

/** Finds the branches that accept a value without the discriminator. */
export function readUntagged(
  reader: Reader,
  key: string,
  branches: TaggedBranch[],
): Pick<Discriminator, 'untagged'> {
  const untagged = branches.flatMap(({ branch, tags, parts }) => {
    const declared = reader.partsOf(declarationsOf(parts, key));
    const stated = declared.findLast((part) => part.default !== undefined)?.default;
    const isDefault = stated !== undefined && tags.includes(String(stated));
    // If an inherited default is another branch's tag, untagged values belong to that branch.
    const isElsewhere = branches.some((other) => other.tags.includes(String(stated)));
    return isDefault || !(isElsewhere || requires(reader, parts, key)) ? [branch] : [];
  });
  return untagged.length ? { untagged } : {};
}
