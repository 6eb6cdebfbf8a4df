import { describe, quote } from '../../errors/format';
import type { Key } from '../../errors/issue';
import { isPlainObject, type Fields } from '../../engines/closures/property';
import { malformed } from '../../parse/parts/scope';

const KINDS = {
  text: (value: unknown) => typeof value === 'string',
  'a number': (value: unknown) => typeof value === 'number',
  'true or false': (value: unknown) => typeof value === 'boolean',
  // A YAML 1.1 parser turns an unquoted day into a Date.
  'a date': (value: unknown) => typeof value === 'string' || value instanceof Date,
  'utc, local or date': (value: unknown) =>
    value === 'utc' || value === 'local' || value === 'date',
  'a list': Array.isArray,
  'a value': () => true,
};

export type OptionKinds = Readonly<Record<string, keyof typeof KINDS>>;

/** An unknown option is refused, so that a later release can give it a meaning. */
export function checkedOptions(
  owner: string,
  options: unknown,
  kinds: OptionKinds,
  at: readonly Key[],
): Fields {
  if (!isPlainObject(options))
    return malformed(at, `${owner} needs an object of options, got ${describe(options)}`);
  const known = Object.keys(kinds);
  for (const [name, value] of Object.entries(options)) {
    if (!known.includes(name))
      malformed(at, `${owner} has no option ${quote(name)}; it has ${known.join(', ') || 'none'}`);
    const kind = kinds[name]!;
    if (!KINDS[kind](value))
      malformed(at, `${owner}: ${name} must be ${kind}, got ${describe(value)}`);
  }
  return options;
}
