// Finds the properties whose behaviour no mapper repeats exactly.
import type { ClassModel, PipeOptions } from '../model';
import { isValidator, membersOfClass, type Member } from './members';
import { reachedFrom } from './references';
import type { Rule } from './rules';
import type { Transforms } from './transforms';
import { Stays, type Writer } from './writer';

const KNOWN: Readonly<Record<string, readonly string[]>> = {
  'class-transformer': ['Type', 'Transform', 'Expose'],
  '@nestjs/swagger': ['ApiProperty', 'ApiPropertyOptional'],
};

export const has = ({ decorators }: Member, name: string): boolean =>
  decorators.some((one) => one.name === name && one.from !== undefined);

export function requireKnownDecorators(member: Member): void {
  for (const decorator of member.decorators) {
    const { name, from = '' } = decorator;
    if (isValidator(decorator) || KNOWN[from]?.includes(name)) continue;
    const cause = `${member.name} has ${from in KNOWN ? '' : 'the custom decorator '}@${name}`;
    throw new Stays(
      decorator,
      cause,
      'Convert the class by hand, with check(predicate, message) for a rule of your own.',
    );
  }
}

/** Whether building an instance changes any value. */
function changesValues(model: ClassModel, pipe: PipeOptions): boolean {
  return reachedFrom(model)
    .flatMap(membersOfClass)
    .some(
      ({ initial, decorators }) =>
        initial ||
        decorators.some(({ from }) => pipe.implicitConversion || from === 'class-transformer'),
    );
}

function refusesEmpty(model: ClassModel): boolean {
  return membersOfClass(model).some(
    (member) =>
      !member.initial &&
      !has(member, 'IsOptional') &&
      ['IsString', 'IsNotEmpty', 'IsDefined', 'IsNumber', 'IsInt'].some((name) =>
        has(member, name),
      ),
  );
}

export function requireExact(
  member: Member,
  rules: readonly Rule[],
  transforms: Transforms,
  writer: Writer,
): void {
  const { name, initial } = member;
  const { cast, target, tidying, exposedAs = name } = transforms;
  const { pipe, isConverted } = writer.options;
  const refuse = (cause: string, cure: string): never => {
    throw new Stays(member, `${name} ${cause}`, cure);
  };
  const isNested = has(member, 'ValidateNested');
  const kinds = rules.flatMap(({ kind }) => (kind && kind !== 'array' ? kind : []));
  const isListed = rules.some(({ kind, each }) => each || kind === 'array');
  const isScalar = rules.some(
    ({ kind, choices }) => choices ?? (kind && kind !== 'array' && kind !== 'object'),
  );

  if (name === '__proto__' || name === 'constructor')
    refuse('is never read', 'Remove the property.');
  if (/^(readonly )?(Readonly)?(Set|Map)</.test(member.property.type.text))
    refuse('is a Set or a Map', 'Convert the class by hand, with a function that builds it.');
  if (member.hidesInitial)
    refuse(
      'is declared again without its initial value, so compiler options decide its value',
      'Repeat the initial value.',
    );
  if (
    initial &&
    (initial.expression.kind === 'function' ||
      (/\bthis\b/.test(initial.expression.text) && initial.expression.kind !== 'literal'))
  )
    refuse(
      'has a function, or another property, as its initial value',
      'Convert the class by hand, with compute.',
    );
  if (!pipe.transform && (exposedAs !== name || (!pipe.whitelist && (cast ?? tidying ?? initial))))
    refuse(
      'is converted for validation only, since the pipe has no transform: true',
      'Turn transform on, and check what the handlers expect.',
    );

  if (isNested && (!target || isScalar || tidying))
    refuse('has @ValidateNested without a class to check against', 'Add @Type(() => TheClass).');
  if (target && !isNested && !isScalar && (!isConverted(target) || changesValues(target, pipe)))
    refuse(`becomes a ${target.name} that is never validated`, 'Add @ValidateNested().');
  if (target && has(member, 'IsNotEmptyObject') && !(isNested && refusesEmpty(target)))
    refuse(
      'has @IsNotEmptyObject on an instance, so compiler options decide the verdict',
      'Use @IsObject() and a required property.',
    );
  if (kinds.some((kind) => (cast ? kind !== cast.toLowerCase() : kind === 'date')))
    refuse(
      'has a rule that its value can never pass',
      'Make @Type, or the declared type, agree with the rule.',
    );
  if (
    tidying &&
    (isListed ||
      target ||
      kinds.some((kind) => kind !== 'string') ||
      (cast ?? 'String') !== 'String' ||
      (tidying.ifNull === 'keep' && !isScalar))
  )
    refuse(
      'has a @Transform for text, but may be another type',
      'Add @IsString(), or convert the class by hand.',
    );
  if (tidying?.ifNull === 'drop' && initial && has(member, 'IsOptional'))
    refuse(
      'loses its initial value when null is sent',
      "Write the transform as typeof value === 'string' ? ... : value.",
    );
  if (pipe.implicitConversion && member.designType === 'Array' && !has(member, 'Type') && !isScalar)
    refuse(
      'has no item type, so implicit conversion turns its objects into arrays',
      'Add @Type(), or a rule with { each: true }.',
    );
}
