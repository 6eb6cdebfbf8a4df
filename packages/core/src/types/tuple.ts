import type { Apply } from './output';
import type { ItemOf, Present } from './path';

/** The item at one place of a list. */
export type ItemAt<List, Index> = unknown extends List
  ? unknown
  : List extends unknown
    ? Index extends keyof List
      ? Exclude<List[Index], undefined>
      : ItemOf<List>
    : never;

/** The items after the first `Places`. */
export type ItemAfter<List, Places> = unknown extends List
  ? unknown
  : Places extends readonly [unknown, ...infer Later]
    ? List extends readonly [unknown?, ...infer Others]
      ? ItemAfter<Others, Later>
      : ItemOf<List>
    : ItemOf<List>;

type AsList<Items> = Extract<Items, unknown[]>;

/** Makes the items from index `Min` on optional. With a `Min` that is not known, that is all of them. */
type OptionalFrom<Items, Min, Needed extends unknown[] = []> = Needed['length'] extends Min
  ? [...Needed, ...Partial<AsList<Items>>]
  : Items extends [infer First, ...infer Later]
    ? OptionalFrom<Later, Min, [...Needed, First]>
    : [...Needed, ...AsList<Items>];

/** A list of these items, of which the first `Min` are there, and then any number of `Rest`. */
export type TupleOf<Items, Min, Rest> = [Rest] extends [never]
  ? OptionalFrom<Items, Min>
  : [...OptionalFrom<Items, Min>, ...Rest[]];

/** What `tuple` gives. `Inner` is its steps, and the step for the rest. */
export type ApplyTuple<Inner, Min, Value, Options> = Inner extends readonly [
  infer Steps,
  infer Rest,
]
  ? TupleOf<
      {
        -readonly [Index in keyof Steps]: Apply<
          Steps[Index],
          ItemAt<Present<Value>, Index>,
          Options
        >;
      },
      Min,
      Apply<Rest, ItemAfter<Present<Value>, Steps>, Options>
    >
  : never;
