import type { NextKey } from '../path';

/** Marks the objects that a path made, so that only those are merged. */
interface Parent<Key, Child, IsOptional> {
  readonly '~key': Key;
  readonly '~child': Child;
  readonly '~optional': IsOptional;
}

interface Leaf<Value> {
  readonly '~value': Value;
}

type Item<List> = List extends readonly (infer Element)[] ? Element : unknown;

/** One value under its path in the source. */
export type Placed<Path extends string, Value, IsOptional> = Path extends ''
  ? Leaf<Value>
  : Path extends `${'.' | '?'}${infer Rest}`
    ? Placed<Rest, Value, IsOptional>
    : Path extends `[*]${infer Rest}`
      ? Leaf<
          Value extends null
            ? null
            : Shaped<
                Placed<
                  Rest,
                  Exclude<Item<Value>, undefined>,
                  undefined extends Item<Value> ? true : false
                >
              >[]
        >
      : NextKey<Path> extends [infer Key, infer Rest extends string]
        ? Parent<Key, Placed<Rest, Value, IsOptional>, IsOptional>
        : never;

type Parents<Places> = Extract<Places, Parent<unknown, unknown, unknown>>;
type Under<Places, Key> = Extract<Places, Parent<Key, unknown, unknown>>;
type KeyOf<Places> = Parents<Places>['~key'] & string;
type RequiredKey<Places> = Extract<Places, Parent<unknown, unknown, false>>['~key'] & string;

type Fields<Places> = {
  [Key in RequiredKey<Places>]: Shaped<Under<Places, Key>['~child']>;
} & {
  [Key in Exclude<KeyOf<Places>, RequiredKey<Places>>]?: Shaped<Under<Places, Key>['~child']>;
};

type Leaves<Places> = (Places extends Leaf<infer Value> ? (value: Value) => void : never) extends (
  value: infer All,
) => void
  ? All
  : never;

type Merged<Value> = Value extends unknown ? { [Key in keyof Value]: Value[Key] } : never;

/** Puts a union of placed values together. */
export type Shaped<Places> = [Parents<Places>] extends [never]
  ? [Places] extends [never]
    ? Record<never, never>
    : Leaves<Places>
  : KeyOf<Places> extends `${number}`
    ? Fields<Places>[keyof Fields<Places>][]
    : Merged<Fields<Places> & Leaves<Places>>;
