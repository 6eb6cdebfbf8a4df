import { describe } from '../../../errors/format';

export type Member = string | number | boolean;

const MEMBERS_IN_MESSAGE = 20;

function isMember(value: unknown): value is Member {
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

/** Skips the reverse mappings (number to name) of a numeric enum. */
function enumValues(source: Record<string, unknown>): unknown[] {
  const isReverse = (key: string, name: unknown): boolean =>
    typeof name === 'string' && typeof source[name] === 'number' && String(source[name]) === key;
  return Object.entries(source).flatMap(([key, value]) => (isReverse(key, value) ? [] : [value]));
}

/** The distinct values of a list or an enum. */
export function membersOf(source: unknown): Member[] {
  const isEnum = typeof source === 'object' && source !== null && !Array.isArray(source);
  const values = isEnum ? enumValues(source as Record<string, unknown>) : source;
  if (!Array.isArray(values) || !values.length || !values.every(isMember)) {
    throw new TypeError('oneOf: give a list or an enum with strings, numbers or booleans');
  }
  return [...new Set(values)];
}

/** Equal for spellings that differ only in case and in a space, `_` or `-` between letters. */
export function looseSpelling(value: Member | bigint): string {
  return String(value)
    .replace(/(\p{L})[ _-](?=\p{L})/gu, '$1')
    .toLowerCase();
}

export function listMembers(members: readonly Member[]): string {
  const shown = members.slice(0, MEMBERS_IN_MESSAGE).map((member) => describe(member));
  const rest = members.length - shown.length;
  return shown.join(', ') + (rest ? ` and ${rest} more` : '');
}
