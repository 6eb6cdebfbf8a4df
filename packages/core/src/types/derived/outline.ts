import type { AsyncMapper } from '../async-mapper';
import type { AsIs, Defaulted, Each, Optional, Piped, RecordOf, Tuple } from '../combinators';
import type { Mapper } from '../mapper';
import type { Unknown } from '../null-checks';
import type { Apply, Combined } from '../output';
import type { AnyLeaf } from '../shape';
import type { Alternatives, IsOptionalPath, WrittenPath } from '../path';
import type { Computed, Visible } from '../rule';
import type { Converter, Step, Takes, Wraps, Writes } from '../step';
import type { Waiting, Waits } from '../async-detection';
import type {
  Entries,
  IsAlwaysThere,
  OriginOf,
  RefusesNull,
  TemplateOf,
  WrappedBy,
} from './origin';

// Hovers print every type argument of a mapper, so its origin holds only an outline: what `partial` and
// `reverse` cannot learn from the model. An outline is itself a template, in which `AsIs` replaces each
// step that reverses to the model's own type. It is evaluated lazily.

/**
 * A template or step, cut down to what the types of `partial` and `reverse` need.
 * @tier compiler
 */
export type Outline<Given> = Given extends AnyLeaf
  ? StepOutline<Given>
  : string extends keyof Given
    ? Given
    : {
        -readonly [Key in keyof Given as OutlineKey<Given[Key], Key>]: RuleOutline<Given[Key], Key>;
      };

/**
 * Plain fields that keep their names are listed together, under `~same` or `~optional`.
 * @tier compiler
 */
export type OutlineKey<Rule, Key> = [Rule] extends [AnyLeaf]
  ? [Outline<Rule>] extends [AsIs]
    ? IsAlwaysThere<Rule> extends true
      ? '~same'
      : RefusesNull<Rule> extends true
        ? Key
        : '~optional'
    : Key
  : Key;

/**
 * What an outline holds under `OutlineKey`.
 * @tier compiler
 */
export type RuleOutline<Rule, Key> = [OutlineKey<Rule, Key>] extends [Key] ? Short<Rule> : Key;

/** The rule may be absent, but a patch cannot unset it. */
type StaysSet<Rule> =
  RefusesNull<Rule> extends true ? (IsAlwaysThere<Rule> extends true ? false : true) : false;

type Short<Rule> = Rule extends string
  ? Rule
  : StaysSet<Rule> extends true
    ? Rule extends readonly [infer Path, ...infer Steps]
      ? [WrittenPath<Path>, Optional<ChainOutline<Steps>> & Takes<unknown>]
      : Optional<Outline<Rule>> & Takes<unknown>
    : Rule extends readonly [infer Path, ...infer Steps]
      ? PathOutline<WrittenPath<Path>, ChainOutline<Steps>, IsAlwaysThere<Rule>>
      : Rule extends Alternatives<string>
        ? Short<[Rule]>
        : Rule extends { readonly '~computed': unknown }
          ? [Waits<Rule>] extends [never]
            ? Computed<unknown>
            : Computed<unknown, Waiting>
          : Rule extends { readonly '~visible': infer Inner }
            ? Visible<Short<Inner>>
            : WithPresence<Outline<Rule>, IsAlwaysThere<Rule>>;

type WithPresence<Outlined, IsAlways> = IsAlways extends true ? Outlined : Optional<Outlined>;

type PathOutline<Path, Outlined, IsAlways> =
  IsOptionalPath<Path> extends true
    ? [Path, IsAlways extends true ? Defaulted<Outlined, never> : Outlined]
    : [Path, Outlined, IsAlways] extends [string, AsIs, true]
      ? Path
      : [Path, WithPresence<Outlined, IsAlways>];

type Atomic = string | number | boolean | bigint | Date | null | undefined;

type StepOutline<Given> =
  Given extends Combined<infer Kind, infer Inner>
    ? Kind extends 'optional' | 'nullable' | 'default' | 'fallback'
      ? Outline<Inner>
      : Kind extends 'each'
        ? Each<Outline<Inner>>
        : Kind extends 'tuple'
          ? TupleOutline<Given>
          : Kind extends 'record' | 'otherKeys'
            ? RecordOf<WithPresence<Outline<Inner>, IsAlwaysThere<Inner>>>
            : Kind extends 'pipe'
              ? ChainOutline<Inner>
              : Kind extends 'check' | 'copy'
                ? AsIs
                : Given
    : '~written' extends keyof Given
      ? Given extends Writes<infer Written>
        ? [Apply<Given>] extends [Atomic]
          ? Writes<Written>
          : Writes<Written> & Opaque<Given>
        : never
      : '~origin' extends keyof Given
        ? Given extends Waiting
          ? AsyncMapper<unknown, unknown, unknown, OriginOf<Given>>
          : Mapper<unknown, unknown, unknown, OriginOf<Given>>
        : [Waits<Given>] extends [never]
          ? [Apply<Given>] extends [Atomic]
            ? AsIs
            : Opaque<Given>
          : Opaque<Given> & Waiting;

type TupleOutline<Given> =
  Given extends Combined<'tuple', readonly [infer Steps, infer Rest], infer Min>
    ? Tuple<{ -readonly [Index in keyof Steps]: Outline<Steps[Index]> }, Min, Outline<Rest>>
    : never;

/** In a patch, a converter's value is complete, while another step's value may be partial. */
type Opaque<Given> = [TemplateOf<Given>] extends [never]
  ? Converter<unknown>
  : '~wraps' extends keyof Given
    ? Step & Wraps<Outline<WrappedBy<Given>>>
    : Step;

type StepOutlines<Steps> = Steps extends readonly [infer First, ...infer Rest]
  ? [First] extends [Combined<'check'>]
    ? StepOutlines<Rest>
    : [Outline<First>, ...StepOutlines<Rest>]
  : [];

/**
 * Drops checks, except after a dictionary: a patch must contain a checked dictionary in full.
 * @tier compiler
 */
export type ChainOutline<Steps> =
  StepOutlines<Steps> extends infer Outlined extends unknown[]
    ? Outlined extends AsIs[]
      ? AsIs
      : Outlined extends [infer Only]
        ? Steps extends readonly [unknown]
          ? Only
          : Entries<never> extends TemplateOf<Only>
            ? Unknown extends TemplateOf<Only>
              ? Only
              : Piped<[Only, AsIs]>
            : Only
        : Piped<Outlined>
    : never;
