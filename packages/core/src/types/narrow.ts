import type { MapperAt, MustWait } from './async-mapper';
import type { AnyMapper, Like, ModelOf } from './derived/fields';
import type { TakesList } from './mapper';
import type { Output } from './output';
import type { AnyStep } from './rule';
import type { Pace } from './async-detection';

/** Dotted result paths, as a list or comma-separated. `narrow` validates them, hence `unknown`. */
export interface FieldSelection {
  /** The only fields to return. Without it, the default fields are returned. */
  readonly fields?: unknown;
  /** Fields to add, such as those marked `onRequest`. */
  readonly include?: unknown;
  /** The most levels that a name may have. The default is 8. */
  readonly maxDepth?: number | undefined;
  /**
   * The most records that one call may map under fields on request. The default is 100,000, or 100
   * for each top-level record if that is more.
   */
  readonly maxRecords?: number | undefined;
}

/**
 * A model of which any field, at any depth, may be left out.
 * @tier adapter
 */
export type SomeFields<Model> = Model extends Date | ((...parameters: never) => unknown)
  ? Model
  : Model extends readonly unknown[]
    ? { [Index in keyof Model]: SomeFields<Model[Index]> }
    : Model extends object
      ? { [Key in keyof Model]?: SomeFields<Model[Key]> }
      : Model;

type Trimmed<Text> = Text extends ` ${infer Rest}` | `${infer Rest} ` ? Trimmed<Rest> : Text;

type Split<Text, Found = never> = Text extends `${infer Name},${infer Rest}`
  ? Split<Rest, Found | Trimmed<Name>>
  : Found | Trimmed<Text>;

type IsUnion<Type, All = Type> = Type extends unknown
  ? [All] extends [Type]
    ? false
    : true
  : never;

/** The field names in a parameter, or `string` if they are not literals. */
type NamesIn<Given> = [Given] extends [undefined | null | readonly []]
  ? never
  : true extends IsUnion<Given>
    ? string
    : Given extends readonly [infer First, ...infer Rest]
      ? NamesIn<First> | NamesIn<Rest>
      : Given extends string
        ? // Only an object with a fixed key cannot be empty.
          Record<never, never> extends Record<Given, true>
          ? string
          : Split<Given>
        : string;

type NamesAt<Selection, Parameter> = Selection extends unknown
  ? Parameter extends keyof Selection
    ? NamesIn<Selection[Parameter]>
    : never
  : never;

type Below<Names, Key> = Names extends `${Key & (string | number)}.${infer Rest}` ? Rest : never;

type IfNamed<Key, Names> = `${Key & (string | number)}` extends Names
  ? Key
  : [Below<Names, Key>] extends [never]
    ? never
    : Key;

type Selected<Model, Fields, Include> = [Fields] extends [never]
  ? Model
  : Model extends Date | ((...parameters: never) => unknown)
    ? Model
    : Model extends readonly unknown[]
      ? { [Index in keyof Model]: Selected<Model[Index], Fields, Include> }
      : Model extends object
        ? string extends keyof Model
          ? { [Key in keyof Model]: Selected<Model[Key], Fields, Include> }
          : {
              [Key in keyof Model as IfNamed<Key, Fields | Include>]: Selected<
                Model[Key],
                Below<Fields, Key>,
                Below<Include, Key>
              >;
            }
        : Model;

/** The model after a selection. It is exact if the selection is a literal. */
export type Narrowed<Model, Selection> =
  true extends IsUnion<Selection>
    ? SomeFields<Model>
    : [NamesAt<Selection, 'fields'>] extends [never]
      ? Model
      : string extends NamesAt<Selection, 'fields' | 'include'>
        ? SomeFields<Model>
        : Selected<Model, NamesAt<Selection, 'fields'>, NamesAt<Selection, 'include'>>;

export interface NarrowFunction {
  <Base extends AnyMapper, const Selection extends FieldSelection>(
    mapper: Base,
    selection: Selection,
  ): NoInfer<Like<Base, Narrowed<ModelOf<Base>, Selection>, unknown>>;

  <Items, Model, const Selection extends FieldSelection>(
    many: TakesList & MustWait<Model[], Items>,
    selection: Selection,
  ): NoInfer<TakesList & MustWait<Narrowed<Model, Selection>[], Items>>;

  <Items, Model, const Selection extends FieldSelection>(
    many: TakesList & ((items: Items) => Model[]),
    selection: Selection,
  ): NoInfer<TakesList & ((items: Items) => Narrowed<Model, Selection>[])>;

  <const Base extends AnyStep, const Selection extends FieldSelection>(
    step: Base,
    selection: Selection,
  ): NoInfer<
    MapperAt<Pace<Base>, 'loose', Narrowed<Output<Base>, Selection>, unknown, unknown, unknown>
  >;
}
