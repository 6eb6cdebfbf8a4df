import type { Unknown } from '../null-checks';
import type { Apply, Combined, Flat } from '../output';
import type { AnyLeaf, SameKey } from '../shape';
import type { Alternatives, IsOptionalPath, Present, WrittenPath } from '../path';
import type { Writes } from '../step';
import type { ItemAfter, TupleOf } from '../tuple';
import type {
  ComputedKeys,
  From,
  OriginOf,
  RulesOf,
  TemplateOf,
  Unfolded,
  Unguarded,
} from './origin';
import type { ArrayItem, Placed, Shaped } from './source-shape';

type OmittedUnder<Omitted, Key> = Omitted extends `${Key & string}.${infer Rest}` ? Rest : never;

/** The result of reversing a step, for a model value that is neither `null` nor absent. */
type Back<Step, Value, Options, Omitted> =
  Step extends Combined<infer Kind, infer Inner, infer Extra>
    ? Kind extends keyof BackByKind<never, never, never, never, never>
      ? BackByKind<Inner, Extra, Value, Options, Omitted>[Kind]
      : Back<Inner, Value, Options, Omitted>
    : '~written' extends keyof Step
      ? Step extends Writes<infer Written>
        ? Written
        : never
      : '~origin' extends keyof Step
        ? Reversed<Value, unknown, OriginOf<Step>, Omitted>
        : Step extends AnyLeaf
          ? Value extends Date | readonly unknown[] | string | number | boolean | bigint
            ? Value
            : unknown
          : Shaped<PlacesOf<Unfolded<Step>, Value, Options, Omitted>>;

/** The other combinators reverse as their inner step does. */
interface BackByKind<Inner, Extra, Value, Options, Omitted> {
  each: (
    | BackOrNull<Inner, ArrayItem<Value>, Options, Omitted>
    | Extract<Known<ArrayItem<Value>>, undefined>
  )[];
  tuple: BackOfTuple<Inner, Extra, Value, Options, Omitted>;
  record: Record<string, BackOrNull<Inner, Value[keyof Value], Options, Omitted>>;
  otherKeys: Record<string, BackOrNull<Inner, Value[keyof Value], Options, Omitted>>;
  pipe: BackThrough<Inner, Value, Options, Omitted>;
  check: Value;
  copy: Value;
  branches: BackOfBranch<Inner, Options, Omitted>;
}

type BackOfTuple<Inner, Min, List, Options, Omitted> = Inner extends readonly [
  infer Steps,
  infer Rest,
]
  ? TupleOf<
      {
        -readonly [Index in keyof Steps]: BackOfItem<
          Steps[Index],
          Index extends keyof List ? Required<List>[Index] : unknown,
          Options,
          Omitted
        >;
      },
      Min,
      [Rest] extends [never] ? never : BackOfItem<Rest, ItemAfter<List, Steps>, Options, Omitted>
    >
  : never;

type BackOfItem<Step, Item, Options, Omitted> =
  BackOrNull<Step, Item, Options, Omitted> | Extract<Known<Item>, undefined>;

type BackOfBranch<Step, Options, Omitted> = Step extends unknown
  ? Back<Step, Apply<Step, unknown, Options>, Options, Omitted>
  : never;

type Known<Value> = Unknown extends Value ? never : Value;

type BackOrNull<Step, Value, Options, Omitted> =
  Back<Step, Present<Value>, Options, Omitted> | Extract<Known<Value>, null>;

type BackThrough<Steps, Value, Options, Omitted> = Steps extends readonly [
  ...infer Earlier,
  infer Last,
]
  ? BackThrough<Earlier, Back<Last, Value, Options, Omitted>, Options, Omitted>
  : Value;

type IsStep<Rule> = Rule extends AnyLeaf ? true : '~written' extends keyof Rule ? true : false;

type PlaceOf<Rule, Key, Value, IsOptional, Options, Omitted> = Rule extends string
  ? Placed<
      Rule,
      Exclude<Value, undefined>,
      IsOptional | IsOptionalPath<Rule> extends false ? false : true
    >
  : Rule extends readonly [infer Path extends string | Alternatives<string>, ...infer Steps]
    ? Placed<
        WrittenPath<Path> & string,
        BackOrNull<Combined<'pipe', Steps>, Value, Options, Omitted>,
        IsOptional
      >
    : Rule extends Alternatives<string>
      ? PlaceOf<[Rule], Key, Value, IsOptional, Options, Omitted>
      : IsStep<Rule> extends true
        ? Placed<
            `["${SameKey<Key, Options>}"]`,
            BackOrNull<Rule, Value, Options, Omitted>,
            IsOptional
          >
        : PlacesOf<Unfolded<Rule>, Present<Value>, Options, Omitted, IsOptional>;

type PlacesOf<Template, Model, Options, Omitted, InOptional = false> = {
  [Key in Exclude<keyof Template & keyof Model, ComputedKeys<Template> | Omitted>]: PlaceOf<
    Unguarded<Template[Key]>,
    Key,
    Model[Key],
    InOptional extends true ? true : Record<never, never> extends Pick<Model, Key> ? true : false,
    Options,
    OmittedUnder<Omitted, Key>
  >;
} extends infer Places
  ? Places[keyof Places]
  : never;

/** The result of `reverse`. It is approximate for an annotated mapper, which has no origin. */
export type Reversed<Model, Source, Origin, Omitted = never> =
  Origin extends From<unknown, infer Options>
    ? Back<RulesOf<Origin>, Model, Options, Omitted>
    : Unknown extends Source
      ? Record<string, unknown>
      : Partial<Source>;

type Unread<Origin, Omitted> =
  Omitted | (Unknown extends TemplateOf<Origin> ? never : ComputedKeys<TemplateOf<Origin>>);

/** The input of `reverse`: the model, with the fields that it ignores made optional. */
export type Writable<Model, Origin, Omitted> = [keyof Model & Unread<Origin, Omitted>] extends [
  never,
]
  ? Model
  : Flat<Omit<Model, keyof Model & Unread<Origin, Omitted>> & Partial<Model>>;
