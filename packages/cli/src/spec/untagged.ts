import { isRaw, listOf, type Raw } from './documents';
import { membersOf } from './members';
import type { Discriminator, Schema } from './model';
import { notesOf } from './notes';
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

const optionsOf = (part: Raw): Raw[] =>
  [...listOf(part.oneOf), ...listOf(part.anyOf)].filter(isRaw);

/** The values that a property lists, with `null` if allowed, also through `oneOf` or `anyOf`. */
export function tagMembers(reader: Reader, written: unknown[], seen: Raw[] = []): unknown[] {
  const parts = reader.partsOf(written).filter((part) => !seen.includes(part));
  if (parts.some((part) => part.type === 'null')) return [null];
  let members = membersOf(parts);
  if (!members.length) {
    const options = parts.flatMap(optionsOf);
    const lists = options.map((option) => tagMembers(reader, [option], [...seen, ...parts]));
    if (lists.every((list) => list.length)) members = [...new Set(lists.flat())];
  }
  const isNullable =
    notesOf(parts, '').nullable || parts.some((part) => listOf(part.type).includes('null'));
  return members.length && isNullable ? [...members, null] : members;
}

const defaultOf = (reader: Reader, parts: Raw[], key: string): unknown =>
  reader.partsOf(declarationsOf(parts, key)).findLast((part) => part.default !== undefined)
    ?.default;

/** Whether the key must have a value, directly or in every branch of a nested union. */
function requires(reader: Reader, parts: Raw[], key: string): boolean {
  if (tagMembers(reader, declarationsOf(parts, key)).includes(null)) return false;
  if (parts.some((part) => listOf(part.required).includes(key))) return true;
  return parts.some((part) => {
    const options = optionsOf(part);
    if (!options.length || options.some((option) => parts.includes(option))) return false;
    return options.every((option) => {
      const hasDefault = defaultOf(reader, reader.partsOf([option]), key) !== undefined;
      return !hasDefault && requires(reader, reader.partsOf([...parts, option]), key);
    });
  });
}

/** Finds the branches that accept a value without the discriminator. */
export function readUntagged(
  reader: Reader,
  key: string,
  branches: TaggedBranch[],
): Pick<Discriminator, 'untagged'> {
  const untagged = branches.flatMap(({ branch, tags, parts }) => {
    const stated = defaultOf(reader, parts, key);
    const isDefault = stated !== undefined && tags.includes(String(stated));
    // If an inherited default is another branch's tag, untagged values belong to that branch.
    const isElsewhere = branches.some((other) => other.tags.includes(String(stated)));
    return isDefault || !(isElsewhere || requires(reader, parts, key)) ? [branch] : [];
  });
  return untagged.length ? { untagged } : {};
}
