import type { Undefined } from '../null-checks';
import type { NextKey } from '../path';

/** An object created by a path. Only these are merged with each other. */
interface Parent<Key, Child, IsOptional> {
  readonly '~key': Key;
  readonly '~child': Child;
  readonly '~optional': IsOptional;
}

interface PlacedValue<Value> {
  readonly '~value': Value;
}

export type ArrayItem<List> = List extends readonly (infer Element)[] ? Element : unknown;

/** One value under its path in the source. */
export type Placed<Path extends string, Value, IsOptional> = Path extends ''
  ? PlacedValue<Value>
  : Path extends `${'.' | '?'}${infer Rest}`
    ? Placed<Rest, Value, IsOptional>
    : Path extends `[*]${infer Rest}`
      ? PlacedValue<
          Value extends null
            ? null
            : Shaped<
                Placed<
                  Rest,
                  Exclude<ArrayItem<Value>, undefined>,
                  Undefined extends ArrayItem<Value> ? true : false
                >
              >[]
        >
      : NextKey<Path> extends [infer Key, infer Rest extends string]
        ? Parent<Key, Placed<Rest, Value, IsOptional>, IsOptional>
        : never;

type Parents<Places> = Extract<Places, Parent<unknown, unknown, unknown>>;
type Under<Places, Key> = Extract<Places, Parent<Key, unknown, unknown>>;
type ParentKey<Places> = Parents<Places>['~key'] & string;
type RequiredKey<Places> = Extract<Places, Parent<unknown, unknown, false>>['~key'] & string;

type Fields<Places> = {
  [Key in RequiredKey<Places>]: Shaped<Under<Places, Key>['~child']>;
} & {
  [Key in Exclude<ParentKey<Places>, RequiredKey<Places>>]?: Shaped<Under<Places, Key>['~child']>;
};

type Leaves<Places> = (
  Places extends PlacedValue<infer Value> ? (value: Value) => void : never
) extends (value: infer All) => void
  ? All
  : never;

type Merged<Value> = Value extends unknown ? { [Key in keyof Value]: Value[Key] } : never;

/** Merges a union of `Placed` values into one object type. */
export type Shaped<Places> = [Parents<Places>] extends [never]
  ? [Places] extends [never]
    ? Record<never, never>
    : Leaves<Places>
  : ParentKey<Places> extends `${number}`
    ? Fields<Places>[keyof Fields<Places>][]
    : Merged<Fields<Places> & Leaves<Places>>;
