// The types of `{ reads }`. They mirror parse/parts/declared-reads.ts.
import type { CheckedPath } from './checker/path';
import type { HasNullChecks, Undefined, Unknown } from './null-checks';
import type { AnyList, ItemOf, Member, NextKey, Present } from './path';

/** The keys of a path, with `undefined` for `[*]`. */
type RouteOf<Path, Done extends unknown[] = []> = string extends Path
  ? never
  : Path extends ''
    ? Done
    : Path extends `${'.' | '?'}${infer Rest}`
      ? RouteOf<Rest, Done>
      : Path extends `[*]${infer Rest}`
        ? RouteOf<Rest, [...Done, Undefined]>
        : NextKey<Path & string> extends [infer Key, infer Rest]
          ? RouteOf<Rest, [...Done, Key]>
          : never;

type FirstKeys<Routes> = Routes extends [infer Key extends string, ...unknown[]] ? Key : never;

/** What remains of the routes that start with this key. */
type RoutesAfter<Routes, Key> = Routes extends [Key, ...infer Rest] ? Rest : never;

type Text<Key> = `${Key & (string | number)}`;
type AsNumber<Key> = Key extends `${infer Index extends number}` ? Index : never;

/** An index names all items, as `[*]` does. */
type IntoItems<Routes> = RoutesAfter<Routes, Undefined | `${number}`>;

/** A member of a union may lack a key, and a Map has it as an entry. */
type NamedMembers<Value, Keys extends string> = Pick<
  Value,
  (Keys | AsNumber<Keys>) & keyof Value
> & {
  [Key in Exclude<Keys, Text<keyof Value>>]?: HasNullChecks extends true
    ? Member<Value, Key>
    : Present<Member<Value, Key>>;
};

type AlongRoutes<Value, Routes> = [Routes] extends [never]
  ? unknown
  : [] extends Routes
    ? Value
    : Unknown extends Value
      ? Untyped<Routes>
      : MembersAlong<Value, Routes>;

/** The list types that the function receives as arrays. */
type ListFor<Routes> = [IntoItems<Routes>] extends [never] ? readonly unknown[] : AnyList;

type MembersAlong<Value, Routes> =
  Value extends ListFor<Routes>
    ? AlongRoutes<ItemOf<Value>, IntoItems<Routes>>[]
    : Value extends object
      ? NamedMembers<Value, FirstKeys<Routes>> extends infer Named
        ? { [Key in keyof Named]: AlongRoutes<Named[Key], RoutesAfter<Routes, Text<Key>>> }
        : never
      : Value;

type Untyped<Routes> = [IntoItems<Routes>] extends [never]
  ? { [Key in FirstKeys<Routes>]: AlongRoutes<unknown, RoutesAfter<Routes, Key>> }
  : AlongRoutes<unknown, IntoItems<Routes>>[];

/**
 * The part of the source that a function with these `reads` receives.
 * @tier compiler
 */
export type Handed<Source, Reads extends readonly string[]> = string extends Reads[number]
  ? unknown
  : [Reads[number]] extends [never]
    ? Record<never, never>
    : AlongRoutes<Source, RouteOf<Reads[number]>>;

/**
 * Without a source type, an annotation may give the declared keys any type.
 * @tier compiler
 */
export type HandedBound<Source, Reads extends readonly string[]> = Unknown extends Source
  ? unknown
  : Handed<Source, Reads>;

/** The paths in a parameter's type, optional ones included, that `reads` does not declare. */
type Undeclared<Wanted, Routes, Done extends string = ''> = [] extends Routes
  ? never
  : Wanted extends readonly (infer Item)[]
    ? Undeclared<Item, IntoItems<Routes>, `${Done}[*]`>
    : Wanted extends object
      ? UndeclaredAt<Wanted, keyof Wanted, Routes, Done extends '' ? '' : `${Done}.`>
      : never;

type UndeclaredAt<Wanted, Key extends keyof Wanted, Routes, Done extends string> = Key extends
  string | number
  ? [RoutesAfter<Routes, `${Key}`>] extends [never]
    ? `${Done}${Key}`
    : Undeclared<Present<Wanted[Key]>, RoutesAfter<Routes, `${Key}`>, `${Done}${Key}`>
  : never;

/** An object type, because the editor would suggest a string message as a path. */
interface NotWritten {
  readonly 'write the paths in place, or add as const to their list': never;
}

type CheckedEach<Reads, Source> = {
  readonly [Index in keyof Reads]: Reads[Index] extends '.'
    ? 'reads must name parts of the source, and not "."'
    : CheckedPath<Reads[Index], Source, true>;
};

type ParameterAt<Given, Index extends number> = Given extends (...parameters: infer All) => unknown
  ? All[Index]
  : unknown;

/**
 * The expected type of `reads`, for a function whose source parameter is at `Index`.
 * @tier compiler
 */
export type CheckedReads<
  Reads extends readonly string[],
  Source,
  Given,
  Index extends number,
> = string extends Reads[number]
  ? Unknown extends Source
    ? Reads
    : readonly NotWritten[]
  : Reads extends CheckedEach<Reads, Source>
    ? Undeclared<ParameterAt<Given, Index>, RouteOf<Reads[number]>> extends infer Path extends
        string
      ? [Path] extends [never]
        ? Reads
        : `the function's parameter has ${Path}, which reads does not name`
      : never
    : CheckedEach<Reads, Source>;

/**
 * Infers `Reads` from the option, and then checks it against `Expected`.
 * @tier compiler
 */
export interface ReadsOption<Reads, Expected> {
  /** The source paths that the function reads. It receives no others. */
  readonly reads: [Expected] extends [never] ? Reads : NoInfer<Expected> & {};
}

/**
 * Widens the predicate's parameter to the whole bound source. Strict mode compares that with the
 * enclosing template's source, and a few picked keys could match the wrong object by chance.
 * @tier compiler
 */
export type GuardOver<Source, Test> = Unknown extends Source
  ? Test
  : Test extends (source: never, ...rest: infer Rest) => infer Result
    ? (source: Source, ...rest: Rest) => Result
    : Test;

/**
 * As `GuardOver`, for the function of a computed field.
 * @tier compiler
 */
export type ComputeOver<Source, Compute> = Unknown extends Source
  ? Compute
  : Compute extends (mapped: infer Mapped, source: never, ...rest: infer Rest) => infer Result
    ? (mapped: Mapped, source: Source, ...rest: Rest) => Result
    : Compute;
