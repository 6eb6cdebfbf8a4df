import type { Null, Undefined, Unknown } from '../null-checks';
import type {
  AnyList,
  IsOptionalPath,
  IsUnknown,
  ItemOf,
  KeysOf,
  Member,
  NextKey,
  SurePaths,
  ValueAt,
} from '../path';

/** `never` for a valid path. Otherwise the paths to suggest, with its first wrong key replaced. */
type Corrections<Value, Rest extends string, Done extends string = ''> = Unknown extends Value
  ? never
  : Rest extends ''
    ? Done extends '' | `${string}${string}.`
      ? Done extends '.'
        ? never
        : `${Done}${KeysOf<Value>}`
      : never
    : Rest extends `${infer Mark extends '.' | '?'}${infer After}`
      ? Corrections<Value, After, `${Done}${Mark}`>
      : Rest extends `[*]${infer After}`
        ? [Extract<Value, AnyList>] extends [never]
          ? `${Done} is not a list`
          : Corrections<ItemOf<Extract<Value, AnyList>>, After, `${Done}[*]`>
        : NextKey<Rest> extends [infer Key extends string, infer After extends string]
          ? Key extends KeysOf<Value>
            ? Corrections<Member<Value, Key>, After, `${Done}${Without<Rest, After>}`>
            : [Exclude<Value, AnyList> & object] extends [never]
              ? `${Without<Done, '.'>} has no key ${Key}`
              : Rest extends `[${string}`
                ? `${Done} has no key ${Key}`
                : `${Done}${KeysOf<Value>}${After}`
          : never;

type Without<Text extends string, End extends string> = End extends ''
  ? Text
  : Text extends `${infer Start}${End}`
    ? Start
    : Text;

type MarkedPart<Value, Part extends string, Missing, Lenient> = true extends
  Lenient | IsOptionalPath<Part> | IsUnknown<ValueAt<Value, Part>>
  ? Part
  : [Extract<ValueAt<Value, Part>, Missing>] extends [never]
    ? Part
    : `${Part}?`;

/** Adding `?` would also drop `null`, so for a nullable path the message names both fixes. */
type WithNullHint<Path extends string, Expected, Source> = Expected extends `${Path}?`
  ? Null extends ValueAt<Source, Path>
    ? `${Path} may be missing or null: write ['${Path}', optional(nullable(...))] to keep null, or '${Path}?' to drop it`
    : Expected
  : Expected;

/** The path with a `?` on each part that may be missing. */
type Marked<
  Value,
  Path extends string,
  Lenient,
  LenientItems,
> = Path extends `${infer Head}[*]${infer Tail}`
  ? `${MarkedPart<Value, Head, null | Undefined, Lenient>}[*]${Marked<ItemOf<ValueAt<Value, Head>>, Tail, LenientItems, LenientItems>}`
  : MarkedPart<Value, Path, Undefined, Lenient>;

/** Fast path for `a.b.c`. For any other syntax it returns `undefined`, which forces the full check. */
export type PlainValueAt<Source, Path> = Path extends
  '' | `${string}${'[' | '?' | '..'}${string}` | `${string}.`
  ? Undefined
  : ValueAt<Source, Path>;

/** The expected type of a path. `Lenient` is `true` if its step accepts a missing value. */
export type CheckedPath<Path, Source, Lenient, LenientItems = Lenient> = Unknown extends Source
  ? string
  : string extends Path
    ? string
    : Path extends string
      ? Undefined extends PlainValueAt<Source, Path>
        ? [Corrections<Source, Path>] extends [never]
          ? WithNullHint<Path, Marked<Source, Path, Lenient, LenientItems>, Source>
          : Corrections<Source, Path>
        : string
      : string;

export type CheckedPaths<
  From,
  Source,
  Lenient,
  LenientItems = Lenient,
> = From extends readonly unknown[]
  ? { readonly [Index in keyof From]: CheckedPath<From[Index], Source, Lenient, LenientItems> }
  : From extends { readonly '~paths': infer Paths extends readonly string[] }
    ? CheckedAlternatives<Paths, Source, Lenient | IsOptionalPath<From>>
    : CheckedPath<From, Source, Lenient, LenientItems>;

/** Any one path of `firstOf` may be missing, but not all. */
type CheckedAlternatives<Paths extends readonly string[], Source, Lenient> =
  CheckedPaths<Paths, Source, true> extends infer Expected
    ? Paths extends Expected
      ? [true extends Lenient ? true : SurePaths<Source, Paths[number], Undefined>] extends [never]
        ? 'each of these paths may be missing: add a ? to one, or use optional() or withDefault()'
        : unknown
      : { readonly '~paths': Expected }
    : never;
