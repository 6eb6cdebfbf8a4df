import { entriesOf, isRaw, listOf, type Raw } from './documents';
import { disagreeOnMembers } from './members';
import type { Notes, Schema } from './model';
import type { Reader } from './reader';
import { disagreeOnType, definesShape, readShape, valueTypes } from './shapes';
import { declarationsOf, readUntagged, tagMembers, type TaggedBranch } from './untagged';

interface Choice {
  options: Raw[];
  inclusive: boolean;
}

/** A part's `oneOf` or `anyOf`, unless one of its branches is among the parts already. */
export function openChoice(reader: Reader, part: Raw, parts: Raw[]): Choice | undefined {
  const lookUp = (option: Raw): Raw =>
    (reader.documents.lookUp(option, option.$ref) ?? option) as Raw;
  // A branch that refers back to this union, or to the enclosing one, adds no values.
  const leadsBack = (option: Raw): boolean => {
    const target = lookUp(option);
    const theirs = [...listOf(target.oneOf), ...listOf(target.anyOf)].filter(isRaw);
    return target === part || theirs.some((one) => parts.includes(one) && lookUp(one) === part);
  };
  for (const keyword of ['oneOf', 'anyOf']) {
    const written = listOf(part[keyword]).filter(isRaw);
    if (written.some((option) => parts.includes(option))) continue;
    const options = written.filter((option) => !leadsBack(option));
    if (options.some((option) => parts.includes(lookUp(option)))) continue;
    if (written.some((option) => [...reader.ancestry(option)].some(definesShape))) {
      return { options, inclusive: keyword === 'anyOf' };
    }
  }
  return undefined;
}

function keyOf({ discriminator }: Raw): string | undefined {
  const key = isRaw(discriminator) ? discriminator.propertyName : discriminator;
  return typeof key === 'string' ? key : undefined;
}

function mappingOf(reader: Reader, owner: Raw): [value: string, target: Raw][] {
  const mapping = entriesOf(isRaw(owner.discriminator) && owner.discriminator.mapping);
  return mapping.flatMap(([value, reference]): [string, Raw][] => {
    const target = reader.documents.follow(owner, reference);
    return target ? [[value, target]] : [];
  });
}

/** The part with a discriminator and no `oneOf`: its branches are the schemas that extend it. */
const parentAmong = (parts: Raw[]): Raw | undefined =>
  parts.filter((part) => keyOf(part) !== undefined && !part.oneOf && !part.anyOf).at(-1);

export function subtypesOf(reader: Reader, parts: Raw[]): Raw[] {
  const parent = parentAmong(parts);
  if (!parent) return [];
  const named = parts.filter((part) => reader.names.has(part));
  const isKin = (part: Raw): boolean => reader.ancestry(part).has(parent);
  const bases = named.filter(isKin);
  if (!bases.length) return [];
  const heirs = [...reader.names.keys()].filter(
    (raw) => !raw.$ref && bases.every((base) => reader.ancestry(raw).has(base)),
  );
  const mapped = mappingOf(reader, parent).map(([, target]) => target);
  const isSettled = mapped.some((target) => parts.includes(target) && !isKin(target));
  if (isSettled) return [];
  const strangers = bases.length === 1 ? mapped.filter((target) => !isKin(target)) : [];
  return [...new Set([...heirs, ...strangers])].filter((raw) => !parts.includes(raw));
}

const targetOf = (reader: Reader, option: Raw): Raw =>
  reader.documents.follow(option, option.$ref) ?? option;

/** The values that the owner's `mapping` sends to an option. */
function mappedTags(reader: Reader, owner: Raw, option: Raw): string[] {
  const target = targetOf(reader, option);
  const name = reader.names.get(target);
  return mappingOf(reader, owner)
    .filter(([, raw]) => raw === target || (name !== undefined && reader.names.get(raw) === name))
    .map(([value]) => value);
}

/** The values that select an option, apart from those of its own branches. */
function ownTags(reader: Reader, owner: Raw, key: string, option: Raw): string[] {
  const mapped = mappedTags(reader, owner, option);
  if (mapped.length) return mapped;
  const target = targetOf(reader, option);
  const stated = target['x-discriminator-value'] ?? target['x-ms-discriminator-value'];
  if (typeof stated === 'string') return [stated];

  const name = reader.names.get(target);
  const inherited = reader.ancestry(owner);
  const ownParts = reader.partsOf([option]).filter((part) => !inherited.has(part));
  const own = listedTags(reader, ownParts, key);
  if (name === undefined) return own ?? [];
  const members = own ?? listedTags(reader, [...inherited], key);
  const respelled = members?.find((member) => looseSpelling(member) === looseSpelling(name));
  return members?.includes(name) ? [name] : (own ?? [respelled ?? name]);
}

/**
 * The tags of the branches within an option that is itself a union, at any depth. `undefined`
 * stands for a branch that states none. `around` holds the parts of the enclosing unions.
 */
function innerTags(
  reader: Reader,
  key: string,
  option: Raw,
  around: Raw[],
): (string | undefined)[] {
  const parts = reader.partsOf([option]);
  const chooser = parts.find((part) => !around.includes(part) && openChoice(reader, part, parts));
  const owner = chooser && keyOf(chooser) !== undefined ? chooser : parentAmong(parts);
  const sharesKey = owner !== undefined && keyOf(owner) === key;
  if (!chooser && (!sharesKey || around.includes(owner))) return [undefined];
  // Tags that are listed beside the branches limit them all.
  const beside = parts.filter((part) => !around.includes(part));
  if (chooser && listedTags(reader, beside, key)) return [undefined];

  const offered = chooser ? openChoice(reader, chooser, parts)!.options : subtypesOf(reader, parts);
  const options = offered.filter(
    (one) => !around.includes(targetOf(reader, one)) && !hasNoKeys(reader.partsOf([one])),
  );
  const inside = [...around, ...parts];
  const tags = options.flatMap((one) => {
    if (sharesKey) return tagsOf(reader, owner, key, one, options, inside);
    const listed = listedTags(reader, reader.partsOf([one]), key);
    return listed ?? innerTags(reader, key, one, inside);
  });
  // A parent is a branch of its own union.
  return chooser ? tags : [undefined, ...tags];
}

/** The discriminator values that select one of the `offered` options. */
function tagsOf(
  reader: Reader,
  owner: Raw,
  key: string,
  option: Raw,
  offered: Raw[],
  around: Raw[],
): string[] {
  const inner = innerTags(reader, key, option, around);
  const stated = inner.filter((tag) => tag !== undefined);
  if (!stated.length) return ownTags(reader, owner, key, option);

  // A value belongs to another option if the `mapping` says so, or if that is the subtype itself.
  const subtypes = subtypesOf(reader, reader.partsOf([option]));
  const elsewhere = offered
    .filter((other) => other !== option)
    .flatMap((other) =>
      subtypes.includes(targetOf(reader, other))
        ? ownTags(reader, owner, key, other)
        : mappedTags(reader, owner, other),
    );
  const own = inner.includes(undefined)
    ? ownTags(reader, owner, key, option)
    : mappedTags(reader, owner, option);
  return [...new Set([...own, ...stated.filter((tag) => !elsewhere.includes(tag))])];
}

const looseSpelling = (text: string): string => text.replace(/[ _-]/g, '').toLowerCase();

/** The `enum` or `const` values of a property, if it has any. */
function listedTags(reader: Reader, parts: Raw[], key: string): string[] | undefined {
  const members = tagMembers(reader, declarationsOf(parts, key));
  return members.length ? members.filter((member) => member !== null).map(String) : undefined;
}

const tagParts = new WeakMap<Raw, Raw>();

/** Adds the discriminator property to a branch that lacks it, or the mapper would drop the tag. */
function withTag(reader: Reader, written: Raw[], option: Raw, key: string, tags: string[]): Raw[] {
  const parts = reader.partsOf(written);
  const isChoice = parts.some((part) => openChoice(reader, part, parts));
  if (!tags.length || isChoice || declarationsOf(parts, key).length) return written;
  // Reuse the object, because cycles are detected by identity.
  const tagPart = tagParts.get(option) ?? {
    properties: { [key]: { enum: tags } },
    required: [key],
  };
  tagParts.set(option, tagPart);
  return [tagPart, ...written];
}

function unionOf(all: Schema[], notes: Notes, inclusive: boolean): Schema {
  const nullable = notes.nullable || all.some((branch) => branch.nullable);
  const branches = all
    .filter((branch) => branch.kind !== 'null')
    .map((branch) => ({ ...branch, nullable: false }));
  const [first] = branches;
  if (!first) return { ...notes, nullable, kind: 'null' };
  if (branches.length > 1 && branches.every((branch) => branch.kind === 'enum')) {
    const values = [...new Set(branches.flatMap((branch) => branch.values))];
    const titles = new Map(branches.flatMap((branch) => [...(branch.titles ?? [])]));
    return { ...notes, nullable, kind: 'enum', values, ...(titles.size > 0 && { titles }) };
  }
  if (branches.length > 1) return { ...notes, nullable, kind: 'union', branches, inclusive };
  return { ...first, ...notes, nullable, description: notes.description ?? first.description };
}

/** Whether the keywords beside `oneOf` or `anyOf` contradict this option. */
function isRuledOut(reader: Reader, parts: Raw[], option: Raw): boolean {
  const all = reader.partsOf([...parts, option]);
  if (disagreeOnType(all) || disagreeOnMembers(all)) return true;
  // A nested union is ruled out if all its options are.
  const own = all.filter((part) => !parts.includes(part));
  return own.some((part) => {
    const options = openChoice(reader, part, all)?.options ?? [];
    return options.length > 0 && options.every((inner) => isRuledOut(reader, all, inner));
  });
}

/** Whether an enum property declared beside the union, often the tag, contradicts this option. */
function hasOtherTag(reader: Reader, parts: Raw[], option: Raw): boolean {
  const inherited = reader.ancestry(option);
  const beside = parts.filter((part) => !inherited.has(part));
  const keys = beside.flatMap((part) => entriesOf(part.properties).map(([key]) => key));
  const all = reader.partsOf([...parts, option]);
  const disagree = (some: Raw[], key: string): boolean =>
    disagreeOnMembers(reader.partsOf(declarationsOf(some, key)));
  return keys.some((key) => disagree(all, key) && !disagree([...inherited], key));
}

/** Reads the parts as a union, if they are one. Sibling keywords apply to every branch. */
export function readUnion(reader: Reader, parts: Raw[], notes: Notes): Schema | undefined {
  const chooser = parts.find((part) => openChoice(reader, part, parts));
  const choice = chooser && openChoice(reader, chooser, parts);
  const offered = choice?.options ?? subtypesOf(reader, parts);
  const possible = offered.filter(
    (option) => !isRuledOut(reader, parts, option) && !hasOtherTag(reader, parts, option),
  );
  const options = possible.length ? possible : offered;
  if (!options.length) {
    warnOfConditions(reader, parts, notes.place);
    return undefined;
  }
  const owner = chooser && keyOf(chooser) !== undefined ? chooser : parentAmong(parts);
  const key = owner && keyOf(owner);
  const tagsFor = (option: Raw): string[] =>
    owner && key !== undefined ? tagsOf(reader, owner, key, option, offered, parts) : [];

  const read = options.map((option): TaggedBranch => {
    const tags = hasNoKeys(reader.partsOf([...parts, option])) ? [] : tagsFor(option);
    const written = withTag(reader, [...parts, option], option, key ?? '', tags);
    const branch = reader.read(written, notes.place);
    if (branch.description === notes.description) delete branch.description;
    if (notes.default !== undefined) delete branch.default;
    return { tags, branch, parts: reader.partsOf(written) };
  });
  const self = choice ? undefined : parts.filter((part) => reader.names.has(part)).at(-1);
  if (self) {
    // A tag that the parent lists and no subtype claims selects the parent itself.
    const listed = listedTags(reader, parts, key ?? '') ?? tagsFor(self);
    const tags = listed.filter((tag) => !read.some((other) => other.tags.includes(tag)));
    const branch = readShape(reader, parts, { place: notes.place, nullable: false });
    if (tags.length) read.push({ tags, branch, parts });
  }
  for (const [tag] of chooser && owner === chooser ? mappingOf(reader, chooser) : []) {
    if (offered.some((option) => tagsFor(option).includes(tag))) continue;
    reader.warn(notes.place, `the "mapping" of "${tag}" leads to no branch; that value is refused`);
  }
  const inclusive = choice?.inclusive ?? false;
  const objects = read.filter((one) => !hasNoKeys(one.parts));
  const others = read.filter((one) => !objects.includes(one)).map(({ branch }) => branch);
  if (key === undefined || !objects.length) {
    const all = read.map(({ branch }) => branch);
    return unionOf(all, notes, inclusive);
  }
  if (!others.length) return taggedUnion(reader, key, objects, notes, inclusive);
  const tagged = taggedUnion(
    reader,
    key,
    objects,
    { place: notes.place, nullable: false },
    inclusive,
  );
  return unionOf([...others, tagged], notes, inclusive);
}

/** Whether the parts describe a list or a scalar, which cannot carry a discriminator. */
function hasNoKeys(parts: Raw[]): boolean {
  const types = valueTypes(parts);
  return types.length > 0 && !types.includes('object');
}

function taggedUnion(
  reader: Reader,
  key: string,
  read: TaggedBranch[],
  notes: Notes,
  inclusive: boolean,
): Schema {
  const all = read.map(({ branch }) => branch);
  const union = unionOf(all, notes, inclusive);
  if (union.kind !== 'union' || union.discriminator) return union;

  const tagged = read
    .filter(({ branch }) => branch.kind !== 'null')
    .map((one, at) => ({ ...one, branch: union.branches[at] ?? one.branch }));
  const entries = tagged.flatMap(({ tags, branch }) => tags.map((tag) => [tag, branch] as const));
  const cases = new Map(entries);
  if (tagged.every(({ tags }) => tags.length) && cases.size === entries.length) {
    if (tagged.length < 2) return union;
    return { ...union, discriminator: { key, cases, ...readUntagged(reader, key, tagged) } };
  }
  reader.warn(
    notes.place,
    `the "discriminator" ${key} does not tell all branches apart; they are told apart by their fields`,
  );
  return union;
}

/** Warns of a `oneOf` or `anyOf` whose branches only list required keys. */
function warnOfConditions(reader: Reader, parts: Raw[], place: string): void {
  for (const keyword of ['oneOf', 'anyOf']) {
    const isCondition = (part: Raw): boolean => {
      const options = reader.partsOf(listOf(part[keyword]));
      return options.some((option) => option.required) && !options.some(definesShape);
    };
    if (parts.some(isCondition)) {
      reader.warn(place, `"${keyword}" over "required" cannot be expressed, and is not checked`);
    }
  }
}
