// Works out which decorators apply to each property, as the three libraries inherit them.
import type { Base, ClassModel, Decorator, DesignType, Expression, Property } from '../model';
import type { Place } from './writer';

export type Placed = Decorator & Place;

/** A property of a class, with all that it inherits. */
export interface Member extends Place {
  readonly name: string;
  readonly property: Property;
  /** What implicit conversion casts to. */
  readonly designType: DesignType;
  readonly initial?: (Place & { readonly expression: Expression }) | undefined;
  /** It is declared again without the initial value that it inherits. */
  readonly hidesInitial?: boolean;
  /** The decorators that apply, with inherited ones first. */
  readonly decorators: readonly Placed[];
  /** What a subclass inherits, which includes the validators that this class overrides. */
  readonly heritage: readonly Placed[];
}

/** Stands for the condition that `PartialType` adds under `skipNullProperties: false`. */
export const IF_DEFINED = 'ValidateIf(defined)';

export const isValidator = ({ from }: Decorator): boolean => from === 'class-validator';

/** A subclass's validator replaces all inherited ones of the same group. */
function groupOf({ name }: Decorator): string {
  if (name === IF_DEFINED) return 'IsOptional';
  return ['IsOptional', 'IsDefined', 'ValidateNested', 'Allow'].includes(name) ? name : 'others';
}

function declare(property: Property, file: string, inherited: Member | undefined): Member {
  const { name, line, initial } = property;
  const own = property.decorators.map((decorator) => ({ ...decorator, file }));
  const replaced = new Set(own.filter(isValidator).map(groupOf));
  const heritage = inherited?.heritage ?? [];
  const kept = heritage.filter((one) => !isValidator(one) || !replaced.has(groupOf(one)));
  return {
    name,
    file,
    line,
    property,
    // The compiler records a type only for a decorated property.
    designType: own.length ? property.designType : (inherited?.designType ?? 'Object'),
    initial: initial && { expression: initial, file, line },
    hidesInitial: !initial && !!inherited?.initial,
    decorators: [...kept, ...own],
    heritage: [...heritage, ...own],
  };
}

/** A mapped type copies the decorators that apply, and the type of validated properties only. */
function copied(member: Member, added: readonly Placed[] = []): Member {
  const isValidated = member.decorators.some(isValidator);
  const decorators = isValidated ? [...member.decorators, ...added] : member.decorators;
  const designType = isValidated ? member.designType : 'Object';
  return { ...member, designType, decorators, heritage: decorators };
}

function intersect(members: readonly Member[]): Member[] {
  const byName = new Map<string, Member>();
  for (const member of members) {
    const earlier = byName.get(member.name);
    const decorators = [...(earlier?.decorators ?? []), ...member.decorators];
    const initial = earlier?.initial ?? member.initial;
    byName.set(member.name, copied({ ...member, decorators, initial }));
  }
  return [...byName.values()];
}

export function membersOfBase(base: Base): Member[] {
  switch (base.kind) {
    case 'class':
      return membersOfClass(base.target);
    case 'intersection':
      return intersect(base.of.flatMap(membersOfBase));
    case 'partial': {
      const name = base.skipNullProperties === false ? IF_DEFINED : 'IsOptional';
      return membersOfBase(base.of).map((member) => {
        const { file, line } = member;
        return copied(member, [{ name, from: 'class-validator', args: [], file, line }]);
      });
    }
    default:
      return membersOfBase(base.of)
        .filter(({ name }) => base.keys.includes(name) === (base.kind === 'pick'))
        .map((member) => copied(member));
  }
}

export function membersOfClass({ base, properties, file }: ClassModel): Member[] {
  const inherited = base ? membersOfBase(base) : [];
  const byName = new Map<string, Member>(
    inherited.map((member) => [member.name, { ...member, decorators: member.heritage }]),
  );
  for (const property of properties)
    byName.set(property.name, declare(property, file, byName.get(property.name)));
  return [...byName.values()];
}

/** The classes that an `extends` clause names. */
export function classesIn(base: Base | undefined): ClassModel[] {
  if (!base) return [];
  if (base.kind === 'class') return [base.target];
  return base.kind === 'intersection' ? base.of.flatMap(classesIn) : classesIn(base.of);
}
