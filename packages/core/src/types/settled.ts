import type {
  AsyncCheck,
  Branches,
  Check,
  Defaulted,
  Each,
  Fallback,
  Nullable,
  Optional,
  Piped,
  RecordOf,
  Tuple,
} from './combinators';
import type { VariantChoice, WhenChoice } from './branch-source';
import type { Unknown } from './null-checks';
import type { Combined } from './output';
import type { NextKey } from './path';
import type { StandardSchema } from './standard-schema';
import type { Step } from './step';

// The types of values, sources and steps after `awaited` has resolved their promises.

/** The input of the step inside `awaited`. */
export type SettledInput<Value> = Unknown extends Value
  ? unknown
  : SettledItems<Exclude<Awaited<Value>, undefined>>;

type SettledItems<Value> = Value extends readonly (infer Item)[]
  ? [Extract<Item, PromiseLike<unknown>>] extends [never]
    ? Value
    : { -readonly [Index in keyof Value]: Awaited<Value[Index]> }
  : Value;

/** The source with the promises along `Path` resolved. Other promises stay. */
type SettledAlong<Value, Path> = Unknown extends Value
  ? Value
  : Path extends `${'.' | '?'}${infer Rest}`
    ? SettledAlong<Value, Rest>
    : Path extends '' | `[*]${string}`
      ? Value
      : NextKey<Path & string> extends [infer Key, infer Rest]
        ? Rest extends '' | '?'
          ? Value
          : SettledMember<Value, Key, Rest>
        : Value;

type SettledMember<Value, Key, Rest> = {
  [Name in keyof Value]: Value extends readonly unknown[]
    ? SettledAlong<Awaited<Value[Name]>, Rest>
    : Name extends Key
      ? SettledAlong<Awaited<Value[Name]>, Rest>
      : Value[Name];
};

/** The source as a rule with these steps reads it. */
export type SourceFor<Steps, Source, Path> =
  true extends StartsAwaited<Steps>
    ? Path extends string
      ? SettledAlong<Source, Path>
      : Source
    : Source;

/** `true` if the first step is `awaited`, possibly inside wrappers such as `optional`. */
export type StartsAwaited<Steps> = Steps extends readonly [
  Combined<infer Kind, infer Inner>,
  ...unknown[],
]
  ? Kind extends 'awaited'
    ? true
    : Kind extends 'optional' | 'nullable' | 'default' | 'fallback'
      ? StartsAwaited<[Inner]>
      : Kind extends 'pipe'
        ? StartsAwaited<Inner>
        : false
  : false;

/**
 * The step with its async functions replaced by sync ones. Nested templates are unchanged.
 * @tier compiler
 */
export type Settling<Given> =
  Given extends Combined<infer Kind, infer Inner, infer Extra>
    ? Kind extends keyof SettlingCombinators<Inner, Extra>
      ? SettlingCombinators<Inner, Extra>[Kind]
      : Given
    : Given extends Step | StandardSchema
      ? Given
      : Given extends (value: infer Value, context: infer Context, ...rest: never) => infer Result
        ? Given extends (value: never) => unknown
          ? (value: Value) => Awaited<Result>
          : (value: Value, context: Context) => Awaited<Result>
        : Given extends AsyncCheck<infer Value>
          ? Check<Value>
          : Given;

interface SettlingCombinators<Inner, Extra> {
  each: Each<Settling<Inner>>;
  record: RecordOf<Settling<Inner>>;
  tuple: Inner extends readonly [infer Steps, infer Rest]
    ? Tuple<SettlingEach<Steps>, Extra, Settling<Rest>>
    : never;
  optional: Optional<Settling<Inner>>;
  nullable: Nullable<Settling<Inner>>;
  default: Defaulted<Settling<Inner>, Extra>;
  fallback: Fallback<Settling<Inner>, Extra>;
  pipe: Piped<SettlingEach<Inner>>;
  branches: Branches<Settling<Inner>, SettlingChoice<Extra>>;
}

type SettlingEach<Steps> = { [Key in keyof Steps]: Settling<Steps[Key]> };

type SettlingChoice<Choice> =
  Choice extends VariantChoice<infer Path, infer Cases, infer Otherwise>
    ? VariantChoice<Path, { [Tag in keyof Cases]: Settling<Cases[Tag]> }, Settling<Otherwise>>
    : Choice extends WhenChoice<infer Path, infer Expected, infer Then, infer Otherwise>
      ? WhenChoice<Path, Expected, Settling<Then>, Settling<Otherwise>>
      : Choice;
