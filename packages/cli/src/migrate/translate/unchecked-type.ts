// Writes the step for a value whose type was declared or published, but never checked.
import type { ClassModel } from '../model';
import type { Member } from './members';
import { referenceTo } from './references';
import type { Published } from './swagger';
import { constantOf } from './values';
import type { Writer } from './writer';

const SCALARS = ['string', 'number', 'integer', 'boolean', 'date'];

export const isDeclaredList = ({ property }: Member, published: Published): boolean =>
  published.isList || property.designType === 'Array';

/** The type of the value or, in a list, of its items. */
function typeOf({ property }: Member, { type }: Published): ClassModel | string {
  if (type)
    return type.kind === 'class' ? type.target : String(constantOf(type)?.value ?? type.text);
  if (property.designType !== 'Array') return property.designType;
  return /^(\w+)\[\]/.exec(property.type.text)?.[1] ?? '';
}

/** Returns a step that only describes the value, or `undefined` if nothing is known about it. */
export function describingStep(
  member: Member,
  published: Published,
  target: ClassModel | undefined,
  writer: Writer,
): string | undefined {
  const type = target ?? typeOf(member, published);
  if (typeof type !== 'string' && writer.options.isConverted(type))
    return referenceTo(type, writer);
  const name = typeof type === 'string' ? type.toLowerCase() : 'object';
  if (SCALARS.includes(name)) return writer.use(name);
  if (published.members) return writer.call('oneOf', published.members);
  return name === 'object' && published.isPublished
    ? writer.call('record', writer.use('asIs'))
    : undefined;
}
