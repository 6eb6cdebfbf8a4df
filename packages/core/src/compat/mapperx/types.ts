import type { Computed } from '../../types/rule';

/** Returns the validated value, or throws. */
export type Validator<Value = unknown> = { check(value: unknown): Value }['check'];

export interface FieldSpec<Api, Value> {
  readonly from: keyof Api;
  readonly validate?: Validator;
  /**
   * Runs after `validate`. `value` is `any` because an interface cannot derive its type from
   * `validate`, and existing schemas do not annotate it.
   */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- see above
  readonly transform?: (value: any, source: Api) => Value;
  /** Used as it is for a missing or `undefined` value. */
  readonly default?: Value | (() => Value);
  /** `false` leaves a missing field out. */
  readonly required?: boolean;
  /** `true` keeps `null`. */
  readonly nullable?: boolean;
}

export interface ComputedSpec<Api, Ui, Value> extends Computed<Value> {
  /** Exists only as a type. */
  readonly '~reads'?: (mapped: Partial<Ui>, source: Api) => void;
}

/** A field for each key of `Ui`: a key of `Api`, a specification, or `mx.computed`. */
export type MapperXSchema<Api, Ui> = {
  readonly [Key in keyof Required<Ui>]:
    keyof Api | FieldSpec<Api, Ui[Key]> | ComputedSpec<Api, Ui, Ui[Key]>;
};

export interface MapperXOptions {
  /** Warns `Extra fields: a, b` on the console about source keys that no field reads. */
  readonly strict?: boolean;
  /** Leaves bad fields out. Computed fields still run. */
  readonly skipInvalid?: boolean;
  /** `false` returns the fields that did map instead of throwing. */
  readonly throwOnError?: boolean;
}
