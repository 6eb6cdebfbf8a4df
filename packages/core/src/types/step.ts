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

/** A step that refuses every value outside this type, and `null`. */
export interface Takes<Value> {
  /** Exists only as a type. */
  readonly '~takes'?: { accept(value: Value): void };
}

/** A step that refuses a value that does not match one of these members. */
export interface Knows<Members, Match extends 'exactly' | 'loosely'> {
  /** Exists only as a type. */
  readonly '~knows'?: { members(all: Members): Match };
}

/** A step that runs `Inner`. A template in there gets its type from the mapper around it. */
export interface Wraps<Inner> {
  /** Exists only as a type. */
  readonly '~wraps'?: { readonly step: Inner };
}

/** A step for which `reverse` writes this type, in place of the model's. */
export interface Writes<Written> {
  /** Exists only as a type. */
  readonly '~written'?: { readonly value: Written };
}
