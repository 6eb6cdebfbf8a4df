import type {
  OtherCases,
  Tagged,
  VariantChoice,
  WhenChoice,
  WhenElse,
  WhenThen,
} from './branch-source';
import type { Null, Unknown, WithoutWidenedNull } from './null-checks';
import type { NoOptions, StrictOption } from './options';
import type { ItemOf, Present } from './path';
import type { SettledInput } from './settled';
import type { Shape } from './shape';
import type { StandardSchema } from './standard-schema';
import type { Step, Wraps } from './step';
import type { ApplyTuple } from './tuple';

/**
 * The type that a mapper or step returns.
 *
 * @example
 * type User = Output<typeof toUser>;
 */
export type Output<Mapping> = Apply<Mapping>;

/**
 * The type that a mapper accepts: its `Source` if it is `typed`, else `unknown`.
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
type OrDefault<Result, Default> =
  Result | (Default extends Result ? never : WithoutWidenedNull<Default>);

/**
 * The kinds of the wrappers (`optional`, `default` and so on) around a rule's first step.
 * @tier compiler
 */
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

/**
 * The result type of a step for an input of type `Value`, in a mapper with these options.
 * @tier compiler
 */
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

export type ValueOf<Dictionary> = Unknown extends Dictionary
  ? unknown
  : Dictionary extends ReadonlyMap<unknown, infer Value>
    ? Value
    : Dictionary[keyof Dictionary];

/** The type under a source's undeclared keys: that of its index signature, or `unknown`. */
export type OtherValue<Source> = string extends keyof Source ? ValueOf<Source> : unknown;

/** `Present<unknown>` still includes `null`, which would add `null` to a loader's result. */
type PresentFor<Inner, Value> =
  Inner extends Combined<'load'> ? NonNullable<Value> : Present<Value>;

// Short chains, with the common kinds first. A look-up table would use up instantiation depth at
// each level of a template, and so lower the nesting that compiles.
type ApplyCombinator<Kind, Inner, Extra, Value, Options> = Kind extends 'each'
  ? (Apply<Inner, ItemOf<Value>, Options> | AbsentItem<Inner, ItemOf<Value>>)[]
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
        : Kind extends 'record' | 'otherKeys' | 'tuple'
          ? ApplyCollection<Kind, Inner, Extra, Value, Options>
          : Kind extends 'check' | 'copy' | 'load'
            ? LeafResults<Inner, Extra, Value>[Kind]
            : ApplyFlow<Kind, Inner, Extra, Value, Options>;

type ApplyCollection<Kind, Inner, Extra, Value, Options> = Kind extends 'record'
  ? Record<string, Exclude<Apply<Inner, ValueOf<Present<Value>>, Options>, undefined>>
  : Kind extends 'otherKeys'
    ? | Record<string, Exclude<Apply<Inner, OtherValue<Present<Value>>, Options>, undefined>>
      | undefined
    : ApplyTuple<Inner, Extra, Value, Options>;

type ApplyFlow<Kind, Inner, Extra, Value, Options> = Kind extends 'fallback'
  ? OrDefault<Apply<Inner, Value, Options>, Extra>
  : Kind extends 'pipe'
    ? Chain<Inner, Value, Options>
    : Kind extends 'awaited'
      ? Apply<Inner, SettledInput<Value>, Options>
      : ApplyBranches<Inner, Extra, KnownTo<Options, Value>, Options>;

/** These contain no template, so a table costs no depth. */
interface LeafResults<Inner, Extra, Value> {
  check: (Unknown extends Value ? Inner : Value) & Extra;
  copy: Value;
  load: Apply<Inner> | (Null extends Value ? Extra : never);
}

/** Plain `typed` does not check paths inside branches, `lazy` and `codec`, so they read `unknown`. */
type KnownTo<Options, Value> = Options extends StrictOption ? Value : unknown;

type ApplyBranches<Steps, Choice, Value, Options> = Unknown extends Value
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
    : Unknown extends Item
      ? never
      : Extract<Item, undefined>;

/** A pair: the value after the steps, and `undefined` if an `optional` may skip later steps. */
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

/** The input of the step that follows `Steps`. */
export type After<Steps, Value, Options = NoOptions> = Flow<Steps, Value, Options>[0];
