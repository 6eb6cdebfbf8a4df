import { isRaw, listOf, type Raw } from './documents';
import type { Discriminator, Schema } from './model';
import type { Reader } from './reader';

/** A branch of a union that has a discriminator. */
export interface TaggedBranch {
  branch: Schema;
  tags: string[];
  parts: Raw[];
}

/** The schemas that the parts give for one property. */
export const declarationsOf = (parts: Raw[], key: string): unknown[] =>
  parts.flatMap(({ properties }) =>
    isRaw(properties) && Object.hasOwn(properties, key) ? [properties[key]] : [],
  );

/** Whether a value must have the key, whichever branch of an inner union it takes. */
function requires(reader: Reader, parts: Raw[], key: string): boolean {
  if (parts.some((part) => listOf(part.required).includes(key))) return true;
  return parts.some((part) => {
    const options = [...listOf(part.oneOf), ...listOf(part.anyOf)].filter(isRaw);
    if (!options.length || options.some((option) => parts.includes(option))) return false;
    return options.every((one) => requires(reader, reader.partsOf([...parts, one]), key));
  });
}

/** Where a value goes that lacks the discriminator. */
export function readUntagged(
  reader: Reader,
  key: string,
  branches: TaggedBranch[],
): Pick<Discriminator, 'defaultTag' | 'untagged'> {
  const candidates = branches.flatMap(({ branch, tags, parts }) => {
    const declared = reader.partsOf(declarationsOf(parts, key));
    const stated = declared.findLast((part) => part.default !== undefined)?.default;
    const defaultTag = tags.find((tag) => stated !== undefined && tag === String(stated));
    // A default that it inherits, and that is another branch's tag, sends the value there.
    const isElsewhere = branches.some((other) => other.tags.includes(String(stated)));
    const takesIt = defaultTag !== undefined || !(isElsewhere || requires(reader, parts, key));
    return takesIt ? [{ branch, defaultTag }] : [];
  });
  if (!candidates.length) return {};
  const defaultTag = candidates.length === 1 ? candidates[0]?.defaultTag : undefined;
  return {
    untagged: candidates.map(({ branch }) => branch),
    ...(defaultTag !== undefined && { defaultTag }),
  };
}
