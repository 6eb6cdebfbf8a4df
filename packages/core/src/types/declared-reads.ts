// The types of `{ reads }`. They describe what template/declared-reads.ts hands to a function.
import type { CheckedPath } from './checker/path';
import type { AnyList, ItemOf, Member, NextKey, Present } from './path';

/** The keys of a path, with `undefined` for `[*]`. */
type RouteOf<Path, Done extends unknown[] = []> = string extends Path
  ? never
  : Path extends ''
    ? Done
    : Path extends `${'.' | '?'}${infer Rest}`
      ? RouteOf<Rest, Done>
      : Path extends `[*]${infer Rest}`
        ? RouteOf<Rest, [...Done, undefined]>
        : NextKey<Path & string> extends [infer Key, infer Rest]
          ? RouteOf<Rest, [...Done, Key]>
          : never;

type FirstKeys<Routes> = Routes extends [infer Key extends string, ...unknown[]] ? Key : never;

/** What remains of the routes that start with this key. */
type After<Routes, Key> = Routes extends [Key, ...infer Rest] ? Rest : never;

type Text<Key> = `${Key & (string | number)}`;
type AsNumber<Key> = Key extends `${infer Index extends number}` ? Index : never;

/** An index names all items, as `[*]` does. */
type IntoItems<Routes> = After<Routes, undefined | `${number}`>;

/** A member of a union may lack a key, and a Map has it as an entry. */
type Members<Value, Keys extends string> = Pick<Value, (Keys | AsNumber<Keys>) & keyof Value> & {
  [Key in Exclude<Keys, Text<keyof Value>>]?: Member<Value, Key>;
};

type Picked<Value, Routes> = [Routes] extends [never]
  ? unknown
  : [] extends Routes
    ? Value
    : unknown extends Value
      ? Untyped<Routes>
      : PickedFrom<Value, Routes>;

/** The lists that are handed over as arrays. */
type ListFor<Routes> = [IntoItems<Routes>] extends [never] ? readonly unknown[] : AnyList;

type PickedFrom<Value, Routes> =
  Value extends ListFor<Routes>
    ? Picked<ItemOf<Value>, IntoItems<Routes>>[]
    : Value extends object
      ? Members<Value, FirstKeys<Routes>> extends infer Named
        ? { [Key in keyof Named]: Picked<Named[Key], After<Routes, Text<Key>>> }
        : never
      : Value;

type Untyped<Routes> = [IntoItems<Routes>] extends [never]
  ? { [Key in FirstKeys<Routes>]: Picked<unknown, After<Routes, Key>> }
  : Picked<unknown, IntoItems<Routes>>[];

/** The part of the source that a function with these `reads` is handed. */
export type Handed<Source, Reads extends readonly string[]> = string extends Reads[number]
  ? unknown
  : [Reads[number]] extends [never]
    ? Record<never, never>
    : Picked<Source, RouteOf<Reads[number]>>;

/** Without a source type, an annotation may give the declared keys any type. */
export type HandedBound<Source, Reads extends readonly string[]> = unknown extends Source
  ? unknown
  : Handed<Source, Reads>;

/** The paths that a parameter's type has and the routes lack. An optional one counts too. */
type Undeclared<Wanted, Routes, Done extends string = ''> = [] extends Routes
  ? never
  : Wanted extends readonly (infer Item)[]
    ? Undeclared<Item, IntoItems<Routes>, `${Done}[*]`>
    : Wanted extends object
      ? UndeclaredAt<Wanted, keyof Wanted, Routes, Done extends '' ? '' : `${Done}.`>
      : never;

type UndeclaredAt<Wanted, Key extends keyof Wanted, Routes, Done extends string> = Key extends
  string | number
  ? [After<Routes, `${Key}`>] extends [never]
    ? `${Done}${Key}`
    : Undeclared<Present<Wanted[Key]>, After<Routes, `${Key}`>, `${Done}${Key}`>
  : never;

/** An object, since the editor would offer a text as a path. */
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

/** What `reads` should have been, for a function that takes the source at `Index`. */
export type CheckedReads<
  Reads extends readonly string[],
  Source,
  Given,
  Index extends number,
> = string extends Reads[number]
  ? unknown extends Source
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

/** The option, from which `Reads` is inferred and which is then held against `Expected`. */
export interface ReadsOption<Reads, Expected> {
  /** The paths of the source that the function reads. It is handed no others. */
  readonly reads: [Expected] extends [never] ? Reads : NoInfer<Expected> & {};
}

/**
 * The predicate as one of the source that it was bound to. A strict mapper holds that against the
 * object that the rule stands in, which a few picked keys could fit by chance.
 */
export type GuardOver<Source, Test> = unknown extends Source
  ? Test
  : Test extends (source: never, ...rest: infer Rest) => infer Result
    ? (source: Source, ...rest: Rest) => Result
    : Test;

/** As `GuardOver`, for the function of a computed field. */
export type ComputeOver<Source, Compute> = unknown extends Source
  ? Compute
  : Compute extends (mapped: infer Mapped, source: never, ...rest: infer Rest) => infer Result
    ? (mapped: Mapped, source: Source, ...rest: Rest) => Result
    : Compute;
