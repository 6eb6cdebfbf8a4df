import type { CheckedPaths } from './checked-path';
import type { OptionOf } from './options';
import type {
  After,
  AnyLeaf,
  Apply,
  Combined,
  MayLackKey,
  RuleLeaf,
  SameKeyIn,
  ValueOf,
  WordsOf,
  Written,
} from './output';
import type { IsUnknown, ItemOf, KeysOf, Member, Present, ReadFrom } from './path';
import type { StandardSchema } from './standard-schema';
import type { Step } from './step';

// Each type here says what a part of a template should have been, in the same shape, so that the
// compiler reports a mistake on its own line. Where no right rule can be named, the expected type
// is one that nothing fits, whose name and arguments are the message.

/** The rule for `Key` gives another type than the target has. */
export interface RuleMustGive<Key, Wanted, ButGives> {
  readonly 'a rule of the right type': [Key, Wanted, ButGives];
}

/** What stays the same all through one template. */
interface Setting {
  readonly options: unknown;
  readonly context: unknown;
}

type TakesMissing<First, With extends Setting> =
  'omit' extends OptionOf<With['options'], 'missing'>
    ? true
    : [Exclude<WordsOf<First>, 'nullable'>] extends [never]
      ? First extends Step
        ? false
        : First extends StandardSchema
          ? true
          : false
      : true;

type ItemStepOf<First> =
  First extends Combined<'each', infer Item>
    ? Item
    : First extends Combined<'optional' | 'nullable' | 'default', infer Inner>
      ? ItemStepOf<Inner>
      : undefined;

type CheckedInner<Kind, Inner, Value, Wanted, With extends Setting> = Kind extends 'each'
  ? CheckedStep<Inner, Exclude<ItemOf<Value>, undefined>, ItemOf<Wanted>, With>
  : Kind extends 'record'
    ? CheckedStep<Inner, ValueOf<Present<Value>>, ValueOf<Present<Wanted>>, With>
    : Kind extends 'pipe'
      ? CheckedSteps<Inner, Value, Wanted, With>
      : Kind extends 'branches'
        ? CheckedStep<Inner, unknown, Wanted, With>
        : CheckedStep<Inner, Kind extends 'fallback' ? Value : Present<Value>, Wanted, With>;

type CheckedStep<Given, Value, Wanted, With extends Setting> =
  Given extends Combined<infer Kind, infer Inner>
    ? Kind extends 'check'
      ? { readonly '~checks'?: (value: Handed<Value>) => void }
      : { readonly '~inner': CheckedInner<Kind, Inner, Value, Wanted, With> }
    : Given extends (...parameters: never) => unknown
      ? (value: Handed<Value>, context: Handed<With['context']>) => unknown
      : Given extends AnyLeaf
        ? Given
        : CheckedTemplate<Given, Present<Value>, OneShape<Present<Wanted>>, With>;

/** Where nothing is known of a value, a function may say what it expects. */
type Handed<Value> = unknown extends Value ? never : Value;

/** Keys can be held against a target only if it has one fixed set of them. */
type OneShape<Wanted, Whole = Wanted> = Wanted extends unknown
  ? [Whole] extends [Wanted]
    ? string extends keyof Wanted
      ? unknown
      : Wanted
    : unknown
  : never;

type CheckedSteps<Steps, Value, Wanted, With extends Setting> = Steps extends readonly [
  infer First,
  ...infer Rest,
]
  ? readonly [
      CheckedStep<First, Value, Rest extends [] ? Wanted : unknown, With>,
      ...CheckedSteps<Rest, After<[First], Value, With['options']>, Wanted, With>,
    ]
  : Steps;

type CheckedSameKey<
  Given,
  Name extends string,
  Source,
  Wanted,
  With extends Setting,
> = unknown extends Source
  ? CheckedStep<Given, unknown, Wanted, With>
  : Name extends KeysOf<Source>
    ? [IsUnknown<Member<Source, Name>> | TakesMissing<Given, With>, undefined] extends [
        false,
        Member<Source, Name>,
      ]
      ? `${Name} may be missing in the source: use optional() or withDefault()`
      : CheckedStep<Given, Exclude<Member<Source, Name>, undefined>, Wanted, With>
    : `the source has no key ${Name}`;

type CheckedReads<Given, Key, Source, Wanted, With extends Setting> = Given extends string
  ? CheckedPaths<Given, Source, TakesMissing<undefined, With>>
  : Given extends readonly [infer From, ...infer Steps]
    ? readonly [
        CheckedPaths<
          From,
          Source,
          TakesMissing<Steps[0], With>,
          TakesMissing<ItemStepOf<Steps[0]>, With>
        >,
        ...CheckedSteps<Steps, ReadFrom<Source, From>, Wanted, With>,
      ]
    : Given extends { readonly '~computed': unknown }
      ? Given
      : Given extends { readonly '~visible': infer Inner }
        ? { readonly '~visible': CheckedReads<Inner, Key, Source, Wanted, With> }
        : Given extends AnyLeaf
          ? CheckedSameKey<Given, SameKeyIn<Source, Key, With['options']>, Source, Wanted, With>
          : CheckedStep<Given, Source, Wanted, With>;

type Gives<Given, Key, Source, Options> =
  RuleLeaf<Given, Key, Source, Options> extends infer Leaf
    ? Written<Leaf, Options> | (true extends MayLackKey<Leaf, Options> ? undefined : never)
    : never;

/** A mistake inside comes first: it is nearer to its cause than the wrong type that follows. */
type InsideFirst<Given, Expected, Key, Wanted, Result> = [Given] extends [Expected]
  ? [Result] extends [Wanted]
    ? Given
    : RuleMustGive<Key, Wanted, Result>
  : Expected;

type CheckedRule<Given, Key, Source, Wanted, With extends Setting> = InsideFirst<
  Given,
  CheckedReads<Given, Key, Source, Wanted, With>,
  Key,
  Wanted,
  unknown extends Wanted ? unknown : Gives<Given, Key, Source, With['options']>
>;

/** A target key that the template lacks. */
export interface RuleFor<Wanted> {
  readonly 'a rule': Wanted;
}

type CheckedTemplate<Given, Source, Target, With extends Setting> = {
  readonly [Key in keyof Given | (keyof Target & (string | number))]: Key extends keyof Given
    ? unknown extends Target
      ? CheckedRule<Given[Key], Key, Source, unknown, With>
      : Key extends keyof Target
        ? CheckedRule<Given[Key], Key, Source, Target[Key], With>
        : `the target has no key ${Key & (string | number)}`
    : RuleFor<Target[Key & keyof Target]>;
} & {};

type Same<A, B> =
  (<Probe>() => Probe extends A ? 1 : 0) extends <Probe>() => Probe extends B ? 1 : 0
    ? true
    : false;

/** The methods and getters of an `into` class, which need no rule. */
type SuppliedBy<Instance> = {
  [Key in keyof Instance]-?: Instance[Key] extends (...parameters: never) => unknown
    ? Key
    : Same<Pick<Instance, Key>, Readonly<Pick<Instance, Key>>> extends true
      ? Key
      : never;
}[keyof Instance];

type NeedsRules<Given, Target, Options> = Options extends {
  readonly into: new () => infer Instance;
}
  ? unknown extends Target
    ? unknown
    : Omit<Target, Exclude<SuppliedBy<Instance>, keyof Given>>
  : Target;

/** What a template should have been, for this source and this target. */
export type Checked<Given, Source, Target, Options, Context> = InsideFirst<
  Given,
  CheckedStep<
    Given,
    Source,
    NeedsRules<Given, Target, Options>,
    { options: Options; context: Context }
  >,
  'the result',
  NeedsRules<Given, Target, Options>,
  Apply<Given, Source, Options>
>;
