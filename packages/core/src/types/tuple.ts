import type { Unknown } from './null-checks';
import type { Apply } from './output';
import type { ItemOf, Present } from './path';

/** The item type at one index of a list. */
export type ItemAt<List, Index> = Unknown extends List
  ? unknown
  : List extends unknown
    ? Index extends keyof List
      ? Exclude<List[Index], undefined>
      : ItemOf<List>
    : never;

/** The items after the first `Places`. */
export type ItemAfter<List, Places> = Unknown extends List
  ? unknown
  : Places extends readonly [unknown, ...infer Later]
    ? List extends readonly [unknown?, ...infer Others]
      ? ItemAfter<Others, Later>
      : ItemOf<List>
    : ItemOf<List>;

type AsList<Items> = Extract<Items, unknown[]>;

/** Makes the items from index `Min` on optional, or all of them if `Min` is `number`. */
type OptionalFrom<Items, Min, Needed extends unknown[] = []> = Needed['length'] extends Min
  ? [...Needed, ...Partial<AsList<Items>>]
  : Items extends [infer First, ...infer Later]
    ? OptionalFrom<Later, Min, [...Needed, First]>
    : [...Needed, ...AsList<Items>];

/** A tuple of `Items`, of which the first `Min` are required, followed by any number of `Rest`. */
export type TupleOf<Items, Min, Rest> = [Rest] extends [never]
  ? OptionalFrom<Items, Min>
  : [...OptionalFrom<Items, Min>, ...Rest[]];

/** The result of `tuple`. `Inner` is a pair: its steps, and the step for the remaining items. */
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
