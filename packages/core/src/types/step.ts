/** Something that turns a value into `Output`: a converter, a combinator or a mapper. */
export interface Step<Output = unknown> {
  /** Builds the step's part of a plan. Not for use outside remold. */
  readonly '~remold': (scope: never) => unknown;
  /** Exists only as a type. */
  readonly '~output'?: { readonly value: Output };
}

/** A step that is also a plain function, which throws a `MappingError`. */
export interface Converter<Output> extends Step<Output> {
  (value: unknown): Output;
}

/** A step for which `reverse` writes this type, in place of the model's. */
export interface Writes<Written> {
  /** Exists only as a type. */
  readonly '~written'?: { readonly value: Written };
}
