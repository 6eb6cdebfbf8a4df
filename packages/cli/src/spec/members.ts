import { listOf, type Raw } from './documents';
import type { Literal, Shape } from './model';

const TITLE_LISTS = ['x-enum-varnames', 'x-enumNames'];

export const isLiteral = (value: unknown): value is Literal =>
  typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);

const listedBy = (part: Raw): unknown[] =>
  part.const === undefined ? listOf(part.enum) : [part.const];

const listsOf = (parts: Raw[]): unknown[][] => parts.map(listedBy).filter((list) => list.length);

/** Quotes are often lost or added in YAML, so `1` and `'1'` count as the same member. */
const spellingOf = (member: unknown): string =>
  isLiteral(member) ? JSON.stringify(String(member)) : JSON.stringify(member);

function sharedMembers(lists: unknown[][]): unknown[] {
  const others = lists.slice(0, -1).map((list) => new Set(list.map(spellingOf)));
  return (lists.at(-1) ?? []).filter((one) => others.every((list) => list.has(spellingOf(one))));
}

/** Whether several parts have `enum` or `const`, with no value common to all. */
export function disagreeOnMembers(parts: Raw[]): boolean {
  const lists = listsOf(parts);
  return lists.length > 1 && !sharedMembers(lists).length;
}

/** The `enum` or `const` values common to all parts. If there are none, the last list wins. */
export function membersOf(parts: Raw[]): unknown[] {
  const lists = listsOf(parts);
  const shared = sharedMembers(lists);
  return shared.length ? shared : (lists.at(-1) ?? []);
}

/** Coerces a member to the declared type, as for `enum: [1, 2]` under `type: string`. */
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

/** Filters the values by a `type` that is declared in a different part than the `enum`. */
function ofTypes(values: Literal[], parts: Raw[], types: string[]): Literal[] {
  const isOwnType = (part: Raw): boolean =>
    listedBy(part).length > 0 && types.includes(String(part.type));
  const fitting = values.filter((value) => hasType(value, types));
  return fitting.length && !parts.some(isOwnType) ? fitting : values;
}

/** Whether these types exclude some of the enum's values. */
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

export function enumOf(members: Literal[], parts: Raw[], types: string[]): Shape {
  const values = [...new Set(ofTypes(members, parts, types).map((one) => asDeclared(one, types)))];
  const titles = new Map<Literal, string>();
  const options = parts.flatMap((part) => [...listOf(part.oneOf), ...listOf(part.anyOf)]);
  // Outside a union branch, `title` names the whole schema rather than its single member.
  const isTitled = (part: Raw): boolean =>
    options.includes(part) || TITLE_LISTS.some((keyword) => part[keyword]);
  for (const [member, title] of parts.filter(isTitled).flatMap(titlesIn)) {
    const value = isLiteral(member) ? asDeclared(member, types) : undefined;
    if (value === undefined || typeof title !== 'string' || !values.includes(value)) continue;
    titles.set(value, title);
  }
  return { kind: 'enum', values, ...(titles.size > 0 && { titles }) };
}
