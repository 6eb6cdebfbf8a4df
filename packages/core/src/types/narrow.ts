import type { AnyMapper, Like, ModelOf } from './derived/fields';
import type { Mapper } from './mapper';
import type { Output } from './output';
import type { AnyStep } from './rule';

/**
 * Dotted paths of the result, as a list or as comma-separated text. They are `unknown` because they
 * may come straight from a query parser: `narrow` checks them.
 */
export interface FieldSelection {
  /** All that is wanted. Without it, the usual result. */
  readonly fields?: unknown;
  /** What is wanted besides, such as fields that are `onRequest`. */
  readonly include?: unknown;
}

/** A model of which any field, at any depth, may be left out. */
export type SomeFields<Model> = Model extends Date | ((...parameters: never) => unknown)
  ? Model
  : Model extends readonly unknown[]
    ? { [Index in keyof Model]: SomeFields<Model[Index]> }
    : Model extends object
      ? { [Key in keyof Model]?: SomeFields<Model[Key]> }
      : Model;

export interface NarrowFunction {
  <Base extends AnyMapper>(
    mapper: Base,
    selection?: FieldSelection,
  ): Like<Base, SomeFields<ModelOf<Base>>, unknown>;
  <const Base extends AnyStep>(
    step: Base,
    selection?: FieldSelection,
  ): Mapper<SomeFields<Output<Base>>>;
}
