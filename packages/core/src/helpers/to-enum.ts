import { describe } from '../errors/format';
import { listMembers, membersOf, type Member } from '../steps/converters/choice/members';
import { spell } from '../parse/parts/source-case';
import { InvalidStateError } from './invalid-state-error';
import { mapWith, type Guarded } from './optional';

/**
 * Returns the enum's value that equals `value` after `transform`, which by default turns text into
 * snake_case. Returns `undefined` for `null` or `undefined`, and throws if none matches.
 *
 * @example
 * enum Status { InProgress = 'in_progress' }
 * toEnum(Status, 'inProgress'); // Status.InProgress
 */
export function toEnum<const Enum extends Readonly<Record<string, Member>>, Value>(
  Enum: Enum,
  value: Value,
  transform?: (text: string) => Member,
): Guarded<Value, Enum[keyof Enum]> {
  return mapWith((given: unknown) => {
    let spellings = [given];
    if (typeof given === 'string') {
      spellings = transform ? [transform(given)] : [spell(given, 'snake'), given];
    }
    const members = membersOf(Enum);
    const match = spellings.find((spelling) => members.includes(spelling as Member));
    if (match !== undefined) return match as Enum[keyof Enum];
    throw new InvalidStateError(`Expected one of ${listMembers(members)}, got ${describe(given)}`);
  }, value);
}
