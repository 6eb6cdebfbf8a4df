import type { Undefined, Unknown } from './null-checks';

// Each written path is walked on its own. Listing all paths of a source would never end for a
// recursive one, and would be slow for a large one.

export type IsUnknown<Value> = Unknown extends Value ? true : false;

/** Like `NonNullable`, but `unknown` stays `unknown`. */
export type Present<Value> = Exclude<Value, null | Undefined>;

/**
 * Any iterable object, as `each` and `[*]` accept.
 * @tier compiler
 */
export type AnyList = object & Iterable<unknown>;

export type ItemOf<List> = Unknown extends List
  ? unknown
  : List extends readonly (infer Item)[]
    ? Item
    : List extends null | Undefined
      ? never
      : List extends string | ReadonlyMap<unknown, unknown>
        ? unknown
        : List extends Iterable<infer Item>
          ? Item
          : unknown;

/** The item type of the lists in a target, ignoring its other union members. */
export type WantedItem<Wanted> = Unknown extends Wanted
  ? unknown
  : ItemOf<Extract<Wanted, AnyList>> extends infer Item
    ? [Item] extends [never]
      ? unknown
      : Item
    : never;

type Before<Text extends string, Mark extends string> = Text extends `${infer Head}${Mark}${string}`
  ? Head
  : Text;

/** Splits a path into its first key and the rest. */
export type NextKey<Path extends string> = Path extends `["${infer Key}"]${infer Rest}`
  ? [Key, Rest]
  : Path extends `[${infer Index}]${infer Rest}`
    ? [Index, Rest]
    : Before<Before<Before<Path, '.'>, '['>, '?'> extends infer Key extends string
      ? Path extends `${Key}${infer Rest}`
        ? [Key, Key extends '' ? '' : Rest]
        : never
      : never;

type EntryKey<Value> = Value extends ReadonlyMap<infer Key, unknown> ? Key : never;

/** The keys of any member of a union, as text. */
export type KeysOf<Value> = Value extends readonly unknown[]
  ? | 'length'
    | (number extends Value['length'] ? `${number}` : `-${number}` | (keyof Value & `${number}`))
  : Value extends object
    ? `${(keyof Value | EntryKey<Value>) & (string | number)}`
    : never;

/** `undefined` stands for the members of a union that lack the key. */
export type Member<Value, Key> = Unknown extends Value
  ? unknown
  : Value extends object
    ? Key extends keyof Value
      ? Value[Key]
      : Value extends ReadonlyMap<string, infer Entry>
        ? Entry
        : Key extends `${infer Index extends number}`
          ? Value[Index & keyof Value] extends infer Found
            ? [Found] extends [never]
              ? Undefined
              : Found
            : never
          : Undefined
    : Undefined;

/** Whether a `?` applies to the path itself, and not to the items after a `[*]`. */
export type IsOptionalPath<Path> = Path extends `${infer Head}["${string}"]${infer Tail}`
  ? IsOptionalPath<`${Head}${Tail}`>
  : Path extends string
    ? Before<Path, '[*]'> extends `${string}?${string}`
      ? true
      : false
    : Path extends Alternatives<infer Each>
      ? true extends IsOptionalPath<Each>
        ? true
        : false
      : false;

/** The value that a path passes to its step. With a `?`, `null` becomes `undefined`. */
export type Passed<Source, Path> =
  IsOptionalPath<Path> extends true
    ? Present<ValueAt<Source, Path>> | undefined
    : Exclude<ValueAt<Source, Path>, Undefined>;

/** The type at a path. It includes `undefined` where the path may be missing. */
export type ValueAt<Value, Path> = Path extends '' | `${string}${'.' | '[' | '?'}${string}`
  ? Path extends `.${string}` | `${string}${'[' | '?'}${string}`
    ? Walk<Value, Path>
    : Path extends `${infer Key}.${infer Rest}`
      ? ValueAt<Member<Value, Key>, Rest>
      : Walk<Value, Path>
  : string extends Path
    ? unknown
    : Member<Value, Path> extends infer Found
      ? 0 extends 1 & Found
        ? unknown
        : Found
      : never;

/** Consumes one segment of a path that has brackets or `?`. */
type Walk<Value, Path> = Path extends ''
  ? 0 extends 1 & Value
    ? unknown
    : Value
  : Path extends `${'.' | '?'}${infer Rest}`
    ? ValueAt<Value, Rest>
    : Path extends `[*]${infer Rest}`
      ? Passed<ItemOf<Value>, Rest>[] | (Value extends null | Undefined ? Undefined : never)
      : NextKey<Path & string> extends [infer Key, infer Rest]
        ? ValueAt<Member<Value, Key>, Rest>
        : unknown;

/** The input of a rule's first step, from one path or several. */
export type ReadFrom<Source, From> = From extends readonly unknown[]
  ? { -readonly [Index in keyof From]: Passed<Source, From[Index]> }
  : From extends `${string}?${string}`
    ? Exclude<Passed<Source, From>, Undefined>
    : From extends Alternatives<infer Path>
      ? FirstValue<Source, Path>
      : Exclude<ValueAt<Source, From>, Undefined>;

/** Matches `firstOf`, with its paths as a union. */
export interface Alternatives<Path> {
  readonly '~paths': readonly Path[];
}

/** The path that `reverse` writes for a rule's paths. */
export type WrittenPath<From> = From extends {
  readonly '~paths': readonly [infer First, ...unknown[]];
}
  ? First
  : From;

/** The paths among these whose value is never `Lacking`. */
export type SurePaths<Source, Path, Lacking> = Path extends unknown
  ? [Extract<ValueAt<Source, Path>, Lacking>] extends [never]
    ? Path
    : never
  : never;

type FirstValue<Source, Path> =
  | Present<ValueAt<Source, Path>>
  | ([SurePaths<Source, Path, null | Undefined> | Extract<Path, `${string}?${string}`>] extends [
      never,
    ]
      ? Extract<ValueAt<Source, Path>, null>
      : never);
