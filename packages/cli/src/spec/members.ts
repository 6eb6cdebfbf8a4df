import { listOf, type Raw } from './documents';
import type { Literal, Shape } from './model';

const TITLE_LISTS = ['x-enum-varnames', 'x-enumNames'];

export const isLiteral = (value: unknown): value is Literal =>
  typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);

const listedBy = (part: Raw): unknown[] =>
  part.const === undefined ? listOf(part.enum) : [part.const];

const listsOf = (parts: Raw[]): unknown[][] => parts.map(listedBy).filter((list) => list.length);

/** YAML easily loses or gains quotes, so `1` and `'1'` count as one member. */
const spellingOf = (member: unknown): string =>
  isLiteral(member) ? JSON.stringify(String(member)) : JSON.stringify(member);

function sharedMembers(lists: unknown[][]): unknown[] {
  const others = lists.slice(0, -1).map((list) => new Set(list.map(spellingOf)));
  return (lists.at(-1) ?? []).filter((one) => others.every((list) => list.has(spellingOf(one))));
}

/** Whether the parts list their values, and no value is on every list. */
export function disagreeOnMembers(parts: Raw[]): boolean {
  const lists = listsOf(parts);
  return lists.length > 1 && !sharedMembers(lists).length;
}

/** The values that the parts allow, if they list them. Where they share none, the last overrides. */
export function membersOf(parts: Raw[]): unknown[] {
  const lists = listsOf(parts);
  const shared = sharedMembers(lists);
  return shared.length ? shared : (lists.at(-1) ?? []);
}

/** Quotes are easily lost or gained in YAML, as in `enum: [1, 2]` under `type: string`. */
function asDeclared(value: Literal, types: string[]): Literal {
  const type = types.join();
  if (type === 'string') return String(value);
  const isNumeric = type === 'integer' || type === 'number';
  if (isNumeric && String(Number(value)) === value && isLiteral(Number(value)))
    return Number(value);
  return type === 'boolean' && (value === 'true' || value === 'false') ? value === 'true' : value;
}

const hasType = (value: Literal, types: string[]): boolean =>
  types.includes(typeof value) || (types.includes('integer') && Number.isInteger(value));

/** A `type` that stands apart from the list of values narrows that list. */
function ofTypes(values: Literal[], parts: Raw[], types: string[]): Literal[] {
  const isOwnType = (part: Raw): boolean =>
    listedBy(part).length > 0 && types.includes(String(part.type));
  const fitting = values.filter((value) => hasType(value, types));
  return fitting.length && !parts.some(isOwnType) ? fitting : values;
}

/** Whether these types leave only some of the values that the parts list. */
export function losesMembers(parts: Raw[], types: string[]): boolean {
  const values = membersOf(parts).filter(isLiteral);
  return ofTypes(values, parts, types).length < values.length;
}

function titlesIn(part: Raw): [member: unknown, title: unknown][] {
  const members = listedBy(part);
  const names = TITLE_LISTS.map((keyword) => part[keyword]).find(Array.isArray);
  if (names) return members.map((member, index) => [member, names[index]]);
  return members.length === 1 ? [[members[0], part.title]] : [];
}

/** The enum of these values, with the titles that the parts give them. */
export function enumOf(members: Literal[], parts: Raw[], types: string[]): Shape {
  const values = [...new Set(ofTypes(members, parts, types).map((one) => asDeclared(one, types)))];
  const titles = new Map<Literal, string>();
  const options = parts.flatMap((part) => [...listOf(part.oneOf), ...listOf(part.anyOf)]);
  // The title of a part that is no branch names the whole schema, and not its one member.
  const isTitled = (part: Raw): boolean =>
    options.includes(part) || TITLE_LISTS.some((keyword) => part[keyword]);
  for (const [member, title] of parts.filter(isTitled).flatMap(titlesIn)) {
    const value = isLiteral(member) ? asDeclared(member, types) : undefined;
    if (value === undefined || typeof title !== 'string' || !values.includes(value)) continue;
    titles.set(value, title);
  }
  return { kind: 'enum', values, ...(titles.size > 0 && { titles }) };
}
