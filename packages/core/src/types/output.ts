import type {
  OtherCases,
  Tagged,
  VariantChoice,
  WhenChoice,
  WhenElse,
  WhenThen,
} from './narrowing';
import type { NoOptions, StrictOption } from './options';
import type { IsUnknown, ItemOf, Present } from './path';
import type { SettledInput } from './settled';
import type { Shape } from './shape';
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

export type Chain<Steps, Value, Options> = Flow<Steps, Value, Options>[number];

/** What the step after these is handed. */
export type After<Steps, Value, Options = NoOptions> = Flow<Steps, Value, Options>[0];
