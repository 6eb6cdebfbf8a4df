// Reads the decorators of class-transformer, and what implicit conversion adds to them.
import type { ClassModel, Expression, PipeOptions } from '../model';
import type { Member, Placed } from './members';
import { constantOf, isGiven, optionsOf, returnedBy } from './values';
import { Stays, type Entries } from './writer';

const CASTS = ['String', 'Number', 'Boolean', 'Date'] as const;

export type Cast = (typeof CASTS)[number];

/** A `@Transform` that only trims text or changes its case. */
export interface Tidying {
  /** The options of `string` that do the same. */
  readonly options: Entries;
  /** What it does with `null`: `value?.trim()` drops it, and `value.trim()` throws. */
  readonly ifNull: 'keep' | 'drop' | 'throw';
}

export interface Transforms {
  readonly cast?: Cast | undefined;
  readonly target?: ClassModel | undefined;
  readonly tidying?: Tidying | undefined;
  /** The key that `@Expose` reads. It is read even if it is missing, which erases an initial value. */
  readonly exposedAs?: string | undefined;
}

const AS_FUNCTION =
  'Convert the class by hand: a function is a step, as in pipe(string, yourFunction).';

function parseTidying(transform: Expression | undefined): Tidying | undefined {
  if (transform?.kind !== 'function' || !transform.returns) return undefined;
  const parameter = transform.parameters[0]?.replace(/\s/g, '') ?? '';
  const isWhole = /^\w+$/.test(parameter);
  if (!isWhole && !/^\{value,?\}$/.test(parameter)) return undefined;
  let body = transform.returns.text.replace(/\s/g, '').replaceAll('"', "'");
  if (isWhole) body = body.replaceAll(`${parameter}.value`, 'value');

  const guarded = /^(?:typeofvalue===?'string'|isString\(value\))\?(.+):value$/.exec(body)?.[1];
  const chain = guarded ?? body;
  if (!/^value(\??\.(trim|toLowerCase|toUpperCase)\(\))+$/.test(chain)) return undefined;
  const [lowers, uppers] = [chain.includes('Lower'), chain.includes('Upper')];
  if (lowers && uppers) return undefined;
  const letters = lowers ? "'lower'" : "'upper'";
  const unguarded = chain.startsWith('value?') ? 'drop' : 'throw';
  return {
    options: {
      trim: chain.includes('trim') ? 'true' : undefined,
      case: lowers || uppers ? letters : undefined,
    },
    ifNull: guarded ? 'keep' : unguarded,
  };
}

function readTidying(decorators: readonly Placed[], property: string): Tidying | undefined {
  const all = decorators.map((decorator) => {
    const options = Object.keys(optionsOf(decorator.args[1], decorator));
    const tidying =
      options.every((key) => key === 'toClassOnly') && parseTidying(decorator.args[0]);
    if (tidying) return tidying;
    throw new Stays(
      decorator,
      `${property} has a @Transform that does more than trim or change case`,
      AS_FUNCTION,
    );
  });
  if (new Set(all.map((one) => JSON.stringify(one))).size > 1)
    throw new Stays(
      decorators[0]!,
      `${property} has several @Transform decorators`,
      'Merge them into one.',
    );
  return all[0];
}

function readType(decorator: Placed): Pick<Transforms, 'cast' | 'target'> {
  const type = returnedBy(decorator.args[0]);
  if (isGiven(decorator.args[1]))
    throw new Stays(
      decorator,
      '@Type has a discriminator',
      'Convert the class by hand, with variant.',
    );
  if (type?.kind === 'class') return { target: type.target };
  const cast = CASTS.find((name) => name === type?.text);
  if (cast || type?.text === 'Object') return { cast };
  throw new Stays(
    decorator,
    '@Type names no class that can be read',
    'Name a class of the project, or convert this one by hand.',
  );
}

function readExpose(decorator: Placed, property: string): string {
  const { name, ...others } = optionsOf(decorator.args[0], decorator);
  const key = name ? constantOf(name)?.value : property;
  if (typeof key === 'string' && !Object.keys(others).length) return key;
  throw new Stays(
    decorator,
    '@Expose has options besides a fixed name',
    'Convert the class by hand.',
  );
}

export function transformsOf(member: Member, pipe: PipeOptions): Transforms {
  const { name, designType } = member;
  const named = (wanted: string): Placed[] =>
    member.decorators.filter((one) => one.from === 'class-transformer' && one.name === wanted);
  const [type, expose] = [named('Type').at(-1), named('Expose').at(-1)];
  const implicit =
    typeof designType === 'string'
      ? { cast: CASTS.find((cast) => cast === designType) }
      : { target: designType };
  return {
    ...(type ? readType(type) : pipe.implicitConversion && implicit),
    tidying: readTidying(named('Transform'), name),
    exposedAs: expose && readExpose(expose, name),
  };
}
