import type { Null, Undefined, Unknown } from '../null-checks';
import type { AnyLeaf, RuleLeaf, SameKeyIn } from '../shape';
import type { Alternatives, IsUnknown, KeysOf, Member, ReadFrom } from '../path';
import type { Rule } from '../rule';
import type { SourceFor } from '../settled';
import type { KeyOfTemplate, RuleHints } from './hints';
import type { CheckedPaths } from './path';
import type { ResultAt, Mismatch, RuleFor } from './result';
import type { Setting, Unless } from './setting';
import type { IsPlainlyRight } from './shortcut';
import type { CheckedStep, CheckedSteps, ItemStepOf, AcceptsMissing } from './step';
import type { CopyFault, LastOf } from './strict/copy';
import type { ComputedFault, GuardFault } from './strict/functions';
import type { NestingFault } from './strict/nesting';

type MayBeMissing<Name extends string, Value> = Null extends Value
  ? `${Name} may be missing or null in the source: use optional(nullable(...)) to keep null, or optional() or withDefault()`
  : `${Name} may be missing in the source: use optional() or withDefault()`;

type CheckedSameKey<Given, Name extends string, Source, Wanted, With extends Setting> =
  Member<Source, Name> extends infer Value
    ? Undefined extends Value
      ? Unknown extends Source
        ? CheckedStep<Given, unknown, Wanted, With>
        : Name extends KeysOf<Source>
          ? true extends IsUnknown<Value> | AcceptsMissing<Given, With>
            ? CheckedFirst<Given, Exclude<Value, Undefined>, Wanted, With>
            : MayBeMissing<Name, Value>
          : `the source has no key ${Name}`
      : CheckedFirst<Given, Value, Wanted, With>
    : never;

type CheckedFirst<Given, Value, Wanted, With extends Setting> = Unless<
  CopyFault<Given, Value, Wanted, With>,
  CheckedStep<Given, Value, Wanted, With>
>;

type CheckedAfterPath<Steps extends unknown[], Value, Wanted, With extends Setting> = Unless<
  CopyFault<Steps[number], Value, Wanted, With, LastOf<Steps>>,
  readonly [unknown, ...CheckedSteps<Steps, Value, Wanted, With>]
>;

/** The steps after a wrong path are not checked, so that one mistake is one error. */
type CheckedTuple<From, Steps extends unknown[], Source, Wanted, With extends Setting> =
  CheckedPaths<
    From,
    Source,
    AcceptsMissing<Steps[0], With>,
    AcceptsMissing<ItemStepOf<Steps[0]>, With>
  > extends infer Paths
    ? From extends Paths
      ? CheckedAfterPath<Steps, ReadFrom<Source, From>, Wanted, With>
      : readonly [Paths, ...unknown[]]
    : never;

type CheckedBarePath<Path, Source, Wanted, With extends Setting> =
  CheckedPaths<Path, Source, AcceptsMissing<Undefined, With>> extends infer Expected
    ? Path extends Expected
      ? Unless<CopyFault<never, ReadFrom<Source, Path>, Wanted, With>, unknown>
      : Expected
    : never;

/** `Model` is the result of the template that contains the rule. */
type CheckedRule<Given, Key, Source, Wanted, Model, With extends Setting> = Given extends AnyLeaf
  ? CheckedSameKey<Given, SameKeyIn<Source, Key, With['options']>, Source, Wanted, With>
  : Given extends string | Alternatives<string>
    ? CheckedBarePath<Given, Source, Wanted, With>
    : Given extends readonly [infer From, ...infer Steps]
      ? CheckedTuple<From, Steps, SourceFor<Steps, Source, From>, Wanted, With>
      : Given extends { readonly '~computed': unknown }
        ? Unless<ComputedFault<Given, Model, Source, With>, unknown>
        : Given extends { readonly '~visible': infer Inner }
          ? Unless<
              GuardFault<Given, Source, With>,
              Rule extends Inner
                ? { readonly '~visible': RuleHints<Source> } | { readonly '~rule': unknown }
                : { readonly '~visible': CheckedRule<Inner, Key, Source, Wanted, Model, With> }
            >
          : Given extends object
            ? Unless<
                NestingFault<Given, Key, Source, With>,
                CheckedStep<Given, Source, Wanted, With>
              >
            : Rule;

type CheckedField<Given, Key, Source, Wanted, Model, With extends Setting> =
  false extends IsPlainlyRight<Given, Key, Source, Wanted, With>
    ? Mismatch<
        Given,
        CheckedRule<Given, Key, Source, Wanted, Model, With>,
        Key,
        Wanted,
        ResultAt<RuleLeaf<Given, Key, Source, With['options']>, With['options']>
      >
    : unknown;

/** Keys to suggest. Converting each key's case is costly, so only an empty template does it. */
type OfferedKeys<Given, Source, Options> = [keyof Given] extends [never]
  ? KeyOfTemplate<Source, Options>
  : 'sourceCase' extends keyof Options
    ? never
    : keyof Source & string;

export type CheckedTemplate<Given, Source, Target, With extends Setting> = Unknown extends Target
  ? {
      readonly [Key in keyof Given]: CheckedRule<Given[Key], Key, Source, unknown, unknown, With>;
    } & { readonly [Key in OfferedKeys<Given, Source, With['options']>]?: unknown }
  : {
      readonly [Key in keyof Given | (keyof Target & (string | number))]: Key extends keyof Given
        ? Key extends keyof Target
          ? CheckedField<Given[Key], Key, Source, Target[Key], Target, With>
          : `the target has no key ${Key & (string | number)}`
        : RuleFor<Target[Key & keyof Target]>;
    } & {};
