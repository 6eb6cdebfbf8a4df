import type { Undefined, Unknown } from '../../null-checks';
import type { Apply, Combined, OtherValue, ValueOf } from '../../output';
import type { ItemOf, KeysOf, Member, Present, WantedItem } from '../../path';
import type { SettledInput } from '../../settled';
import type { ItemAfter, ItemAt } from '../../tuple';
import type { Same, Setting } from '../setting';

/** Values with no keys that could leak. */
export type Keyless = string | number | boolean | bigint | symbol | null | Undefined | Date;

type DataKeys<Value> = {
  [Key in keyof Value]-?: Value[Key] extends (...parameters: never) => unknown ? never : Key;
}[keyof Value] &
  (string | number);

type Fitting<Wanted, Value> = Wanted extends unknown
  ? [Value] extends [Wanted]
    ? Wanted
    : never
  : never;

/** Recursive types are compared to this depth, and assumed to match below it. */
type MaxDepth = 6;

type LeaksKey<
  Value,
  Shape,
  Depth extends unknown[],
  Key = DataKeys<Value>,
> = Key extends keyof Value & (string | number)
  ? `${Key}` extends KeysOf<Shape>
    ? Leaks<Value[Key], Member<Shape, `${Key}`>, [...Depth, unknown]>
    : true
  : never;

/** A Map or a Set, whose data is not in its keys. */
interface Collection<Item> {
  readonly size: number;
  values(): Iterable<Item>;
}

/** A value that does not fit the target at all is reported as a rule of the wrong type. */
type LeaksObject<Value, Shape, Depth extends unknown[]> = [Shape] extends [never]
  ? never
  : true extends Same<Value, Shape>
    ? never
    : [Value, Shape] extends [Collection<infer Item>, Collection<infer Allowed>]
      ? Leaks<Item, Allowed, [...Depth, unknown]>
      : LeaksKey<Value, Shape, Depth>;

/** `true` if the value holds an object with a key that `Wanted` does not name, else `never`. */
type Leaks<Value, Wanted, Depth extends unknown[] = []> = Unknown extends Value
  ? never
  : Value extends Keyless
    ? never
    : Depth['length'] extends MaxDepth
      ? never
      : Value extends readonly (infer Item)[]
        ? Leaks<Item, WantedItem<Wanted>, [...Depth, unknown]>
        : Unknown extends Wanted
          ? true
          : LeaksObject<Value, Fitting<Wanted, Value>, Depth>;

/** `check` returns its input unchanged, so it can leak too, even inside a combinator. */
type LeaksThrough<Steps, Value, Wanted> = [Steps] extends [Combined<'check'>]
  ? Leaks<Value, Wanted>
  : [Exclude<Steps, Combined<'check'>>] extends [Combined<infer Kind, infer Inner>]
    ? [Kind] extends ['optional' | 'nullable' | 'default' | 'fallback']
      ? LeaksThrough<Inner, Value, Wanted>
      : [Kind] extends ['each']
        ? LeaksThrough<Inner, ItemOf<Value>, WantedItem<Wanted>>
        : [Kind] extends ['record']
          ? LeaksThrough<Inner, ValueOf<Present<Value>>, ValueOf<Present<Wanted>>>
          : [Kind, Inner] extends ['pipe', readonly (infer Piped)[]]
            ? LeaksThrough<Piped, Value, Wanted>
            : [Kind] extends ['awaited']
              ? LeaksThrough<Inner, SettledInput<Value>, Wanted>
              : [Kind] extends ['otherKeys']
                ? LeaksThrough<Inner, OtherValue<Present<Value>>, ValueOf<Present<Wanted>>>
                : [Kind] extends ['tuple']
                  ? LeaksInPlaces<Inner, Present<Value>, Present<Wanted>>
                  : never
    : never;

type LeaksInPlaces<Inner, List, Wanted> = Inner extends readonly [
  infer Steps extends readonly unknown[],
  infer Rest,
]
  ? | {
        [Index in keyof Steps]: LeaksInItem<
          Steps[Index],
          ItemAt<List, Index>,
          ItemAt<Wanted, Index>
        >;
      }[number]
    | ([Rest] extends [never]
        ? never
        : LeaksInItem<Rest, ItemAfter<List, Steps>, ItemAfter<Wanted, Steps>>)
  : never;

type LeaksInItem<Step, Item, Wanted> = LeaksThrough<Step, Item, Wanted> | LeaksLoaded<Step, Wanted>;

type Copies =
  'this copies an object with keys that no target names: map it with a template, or write [path, asIs] to copy it whole';

/** A loader that only checks follow would put whole rows in the result. */
type LeaksLoaded<Last, Wanted> =
  Last extends Combined<infer Kind, infer Inner>
    ? Kind extends 'load'
      ? Leaks<Apply<Inner>, Wanted>
      : Kind extends 'optional' | 'nullable' | 'default' | 'fallback'
        ? LeaksLoaded<Inner, Wanted>
        : Kind extends 'each'
          ? LeaksLoaded<Inner, WantedItem<Wanted>>
          : Kind extends 'pipe'
            ? LeaksLoaded<LastOf<Inner>, Wanted>
            : never
    : never;

/** The last step that is not a `check`. */
export type LastOf<Steps> = Steps extends readonly [...infer Earlier, infer Last]
  ? Last extends Combined<'check'>
    ? LastOf<Earlier>
    : Last
  : never;

/** The error for a rule that copies an object: it has no steps but checks, or ends in a loader. */
export type CopyFault<
  Steps,
  Value,
  Wanted,
  With extends Setting,
  Last = Steps,
> = With['level'] extends 'loose'
  ? never
  : [
        | LeaksLoaded<Last, Wanted>
        | ([Value] extends [Keyless] ? never : LeaksThrough<Steps, Value, Wanted>),
      ] extends [never]
    ? never
    : Copies;
