import type {
  OtherCases,
  Tagged,
  VariantChoice,
  WhenChoice,
  WhenElse,
  WhenThen,
} from './narrowing';
import type { NoOptions, OptionOf, StrictOption } from './options';
import type {
  Alternatives,
  IsOptionalPath,
  IsUnknown,
  ItemOf,
  KeysOf,
  Member,
  Present,
  ReadFrom,
} from './path';
import type { SettledInput, SourceFor } from './settled';
import type { AsWritten, Spell } from './source-case';
import type { StandardSchema } from './standard-schema';
import type { Step, Wraps } from './step';
import type { ApplyTuple } from './tuple';

/**
 * The type that a mapper or step gives.
 *
 * @example
 * type User = Output<typeof toUser>;
 */
export type Output<Mapping> = Apply<Mapping>;

/**
 * The type that a mapper takes: its `Source` if it is `typed`, else `unknown`.
 *
 * @example
 * type UserRow = Input<typeof toUser>;
 */
export type Input<Mapping> = Mapping extends
  | { readonly '~source': (source: infer Source) => void }
  | { readonly '~input': (source: infer Source) => void }
  ? Source
  : Mapping extends (source: infer Source, ...rest: never) => unknown
    ? Source
    : unknown;

export type Flat<Fields> = { [Key in keyof Fields]: Fields[Key] } & {};

export interface Combined<Kind, Inner = unknown, Extra = unknown> {
  readonly '~kind': Kind;
  readonly '~inner': Inner;
  readonly '~extra': Extra;
}

/** Adds a default's type only where the step's own does not cover it. */
type OrDefault<Result, Default> = Result | (Default extends Result ? never : Default);

/** The words (`optional`, `default` and so on) around the step that first meets a value. */
export type WordsOf<Inner> =
  Inner extends Combined<infer Kind extends 'optional' | 'nullable' | 'default', infer Next>
    ? Kind | WordsOf<Next>
    : Inner extends Combined<'pipe', readonly [infer First, ...unknown[]]>
      ? WordsOf<First>
      : Inner extends Combined<'awaited', infer Next>
        ? WordsOf<Next>
        : Inner extends Combined<'fallback'>
          ? 'fallback'
          : never;

/** What a step gives for a value of this type, in a mapper with these options. */
export type Apply<Inner, Value = unknown, Options = NoOptions> =
  Inner extends Combined<infer Kind, infer Next, infer Extra>
    ? ApplyCombinator<Kind, Next, Extra, Value, Options>
    : Inner extends Step<infer Result>
      ? '~wraps' extends keyof Inner
        ? Inner extends Wraps<infer Wrapped>
          ? Apply<Wrapped, KnownTo<Options, Value>, Options>
          : never
        : Result
      : Inner extends StandardSchema
        ? NonNullable<Inner['~standard']['types']>['output']
        : Inner extends (...parameters: never) => infer Result
          ? 0 extends 1 & Result
            ? unknown
            : Result
          : Shape<Inner, Present<Value>, Options>;

export type ValueOf<Dictionary> = unknown extends Dictionary
  ? unknown
  : Dictionary extends ReadonlyMap<unknown, infer Value>
    ? Value
    : Dictionary[keyof Dictionary];

/** What a source holds under the keys that its type does not name. Only an index signature says. */
export type OtherValue<Source> = string extends keyof Source ? ValueOf<Source> : unknown;

/** A loader must learn that its key is not `null`, which `unknown` cannot say. */
type PresentFor<Inner, Value> =
  Inner extends Combined<'load'> ? NonNullable<Value> : Present<Value>;

type ApplyCombinator<Kind, Inner, Extra, Value, Options> = Kind extends 'each'
  ? (Apply<Inner, ItemOf<Value>, Options> | AbsentItem<Inner, ItemOf<Value>>)[]
  : Kind extends 'record'
    ? Record<string, Exclude<Apply<Inner, ValueOf<Present<Value>>, Options>, undefined>>
    : Kind extends 'optional'
      ? | Apply<Inner, PresentFor<Inner, Value>, Options>
        | ('default' extends WordsOf<Inner> ? never : undefined)
      : Kind extends 'nullable'
        ? Apply<Inner, Present<Value>, Options> | null
        : Kind extends 'default'
          ? OrDefault<
              Apply<
                Inner extends Combined<'optional', infer Next> ? Next : Inner,
                PresentFor<Inner, Value>,
                Options
              >,
              Extra
            >
          : Kind extends 'fallback'
            ? OrDefault<Apply<Inner, Value, Options>, Extra>
            : Kind extends 'pipe'
              ? Chain<Inner, Value, Options>
              : Kind extends 'check'
                ? (unknown extends Value ? Inner : Value) & Extra
                : Kind extends 'copy'
                  ? Value
                  : Kind extends 'load'
                    ? Apply<Inner> | (null extends Value ? Extra : never)
                    : Kind extends 'awaited'
                      ? Apply<Inner, SettledInput<Value>, Options>
                      : Kind extends 'tuple'
                        ? ApplyTuple<Inner, Extra, Value, Options>
                        : Kind extends 'otherKeys'
                          ? | Record<
                                string,
                                Exclude<
                                  Apply<Inner, OtherValue<Present<Value>>, Options>,
                                  undefined
                                >
                              >
                            | undefined
                          : ApplyBranches<Inner, Extra, KnownTo<Options, Value>, Options>;

/** `typed` does not check the paths inside branches, `lazy` and `codec`, so it claims no type for them. */
type KnownTo<Options, Value> = Options extends StrictOption ? Value : unknown;

type ApplyBranches<Steps, Choice, Value, Options> = unknown extends Value
  ? Apply<Steps, unknown, Options>
  : Choice extends VariantChoice<infer Path, infer Cases, infer Otherwise>
    ? | { [Tag in keyof Cases]: Apply<Cases[Tag], Tagged<Value, Path, Tag>, Options> }[keyof Cases]
      | Apply<Otherwise, OtherCases<Value, Path, keyof Cases>, Options>
    : Choice extends WhenChoice<infer Path, infer Expected, infer Then, infer Otherwise>
      ? | Apply<Then, WhenThen<Value, Path, Expected>, Options>
        | Apply<Otherwise, WhenElse<Value, Path, Expected>, Options>
      : Apply<Steps, Value, Options>;

/** After `[*]`, a `?` lets an item stay in its place as `undefined`. */
type AbsentItem<Inner, Item> =
  'default' extends WordsOf<Inner>
    ? never
    : IsUnknown<Item> extends true
      ? never
      : Extract<Item, undefined>;

/** The value after the steps, and `undefined` if an `optional` may have skipped the later ones. */
type Flow<Steps, Value, Options, Absent = never> = Steps extends readonly [
  infer First,
  ...infer Rest,
]
  ? 'default' extends WordsOf<First>
    ? Flow<Rest, Apply<First, Value, Options>, Options>
    : 'optional' extends WordsOf<First>
      ? Flow<Rest, Exclude<Apply<First, Value, Options>, undefined>, Options, undefined>
      : Flow<Rest, Apply<First, Value, Options>, Options, Absent>
  : [Steps extends readonly [] ? Value : unknown, Absent];

type Chain<Steps, Value, Options> = Flow<Steps, Value, Options>[number];

/** What the step after these is handed. */
export type After<Steps, Value, Options = NoOptions> = Flow<Steps, Value, Options>[0];

export type SameKey<Key, Options> = Spell<
  `${Key & (string | number)}`,
  OptionOf<Options, 'sourceCase'>
>;

/** Camel and Pascal case may keep an acronym's capitals, so a source with only that key is read there. */
export type SameKeyIn<Source, Key, Options> = 'sourceCase' extends keyof Options
  ? Options['sourceCase'] extends infer Case extends 'camel' | 'pascal'
    ? SameKey<Key, Options> extends KeysOf<Source>
      ? SameKey<Key, Options>
      : AsWritten<Key, Case> extends KeysOf<Source>
        ? AsWritten<Key, Case>
        : SameKey<Key, Options>
    : SameKey<Key, Options>
  : Key extends string
    ? Key
    : `${Key & number}`;

/** Steps are told from nested templates as they are at run time. */
export type AnyLeaf = Step | StandardSchema | ((...parameters: never) => unknown);

/** What a rule gives, and whether its key can be left out. */
interface Leaf<Value, Presence extends 'always' | 'absent' | 'hidden'> {
  value: Value;
  presence: Presence;
}

type LeafOf<Value, Omits> = Leaf<
  Exclude<Value, undefined>,
  true extends
    Omits | (IsUnknown<Value> extends true ? false : undefined extends Value ? true : false)
    ? 'absent'
    : 'always'
>;

type Omits<Steps, Marked, Options> = Steps extends readonly [infer First, ...unknown[]]
  ? 'default' extends WordsOf<First>
    ? false
    : 'optional' extends WordsOf<First>
      ? true
      : Omits<[], Marked, Options>
  : Marked | ('omit' extends OptionOf<Options, 'missing'> ? true : false);

/** A `?` after `[*]`, or `missing: 'omit'`, lets an item be absent. With no source type, only this shows it. */
type WithAbsentItems<Steps, Path, Options> = Path extends `${string}[*]${infer Rest}`
  ? true extends
      IsOptionalAnywhere<Rest> | ('omit' extends OptionOf<Options, 'missing'> ? true : false)
    ? Steps extends readonly [infer First, ...infer Later]
      ? [WithOptionalItem<First>, ...Later]
      : Steps
    : Steps
  : Steps;

type IsOptionalAnywhere<Path> = Path extends `${string}?${string}` ? true : false;

type WithOptionalItem<First> =
  First extends Combined<infer Kind, infer Inner, infer Extra>
    ? Kind extends 'each'
      ? Combined<'each', Combined<'optional', Inner>>
      : Kind extends 'optional' | 'nullable' | 'default'
        ? Combined<Kind, WithOptionalItem<Inner>, Extra>
        : First
    : First;

// The compiler remembers a type by its arguments. These two take neither the key nor the source, so
// all fields with the same steps over the same type share one result.
export type StepsLeaf<Steps, Value, IsMarked, Options> = LeafOf<
  Chain<Steps, Value, Options>,
  Omits<Steps, IsMarked, Options>
>;

export type StepLeaf<Rule, Value, Options> = LeafOf<
  Apply<Rule, Exclude<Value, undefined>, Options>,
  Omits<[Rule], false, Options>
>;

type ReadLeaf<From, Steps, Source, Options> = From extends `${string}${'[' | '?'}${string}`
  ? StepsLeaf<
      WithAbsentItems<Steps, From, Options>,
      ReadFrom<Source, From>,
      IsOptionalPath<From>,
      Options
    >
  : StepsLeaf<
      Steps,
      ReadFrom<Source, From>,
      From extends string ? false : IsOptionalPath<From>,
      Options
    >;

export type RuleLeaf<Rule, Key, Source, Options> = Rule extends AnyLeaf
  ? StepLeaf<Rule, Member<Source, SameKeyIn<Source, Key, Options>>, Options>
  : Rule extends string
    ? ReadLeaf<Rule, [], Source, Options>
    : Rule extends readonly [infer From, ...infer Steps]
      ? ReadLeaf<From, Steps, SourceFor<Steps, Source, From>, Options>
      : Rule extends { readonly '~computed': infer Value }
        ? LeafOf<Value, false>
        : Rule extends { readonly '~visible': infer Inner }
          ? Leaf<Written<RuleLeaf<Inner, Key, Source, Options>, Options>, 'hidden'>
          : Rule extends Alternatives<string>
            ? ReadLeaf<Rule, [], Source, Options>
            : Leaf<Shape<Rule, Source, Options>, 'always'>;

type AbsentAs<Options> =
  | ('null' extends OptionOf<Options, 'absent'> ? null : never)
  | ('undefined' extends OptionOf<Options, 'absent'> ? undefined : never);

/** The value of a key that is there. */
export type Written<Given, Options> =
  Given extends Leaf<infer Value, infer Presence>
    ? Value | (Presence extends 'absent' ? AbsentAs<Options> : never)
    : never;

export type MayLackKey<Given, Options> = Given extends { presence: 'always' }
  ? false
  : Given extends { presence: 'hidden' }
    ? true
    : OptionOf<Options, 'absent'> extends 'null' | 'undefined'
      ? false
      : true;

type Assemble<Leaves, Options> = Flat<
  // The first member only puts the keys in template order.
  { -readonly [Key in keyof Leaves]?: unknown } & {
    -readonly [
      Key in keyof Leaves as true extends MayLackKey<Leaves[Key], Options> ? never : Key
    ]: Written<Leaves[Key], Options>;
  } & {
    -readonly [
      Key in keyof Leaves as true extends MayLackKey<Leaves[Key], Options> ? Key : never
    ]?: Written<Leaves[Key], Options>;
  }
>;

/** The result of a template. */
export type Shape<Template, Source, Options> = string extends keyof Template
  ? Record<string, unknown>
  : Assemble<{ [Key in keyof Template]: RuleLeaf<Template[Key], Key, Source, Options> }, Options>;

/** The model with computed fields added. One that can be `undefined` is an optional key. */
export type WithComputed<Model, Computations> = Extend<
  Model,
  Assemble<
    {
      [Key in keyof Computations]: LeafOf<
        Computations[Key] extends (...parameters: never) => infer Value ? Value : never,
        false
      >;
    },
    NoOptions
  >
>;

type Extend<Model, Added> = Flat<
  ([keyof Model & keyof Added] extends [never] ? Model : Omit<Model, keyof Added>) & Added
>;

/** With `into`, the class itself where it covers the fields, so that hovers show its name. */
export type Into<Fields, Options> = Options extends { readonly into: new () => infer Instance }
  ? Instance extends Fields
    ? Instance
    : Instance & Fields
  : Fields;
