// Keys that start with `~` are brands. docs/internals/type-system.md lists them.

/** Something that turns a value into `Output`: a converter, a combinator or a mapper. */
export interface Step<Output = unknown> {
  /** Builds the step's plan node. Internal. */
  readonly '~remold': (scope: never) => unknown;
  readonly '~output'?: { readonly value: Output };
}

/** A step that is also a plain function, which throws a `MappingError`. */
export interface Converter<Output> extends Step<Output> {
  (value: unknown): Output;
}

/**
 * Brands a step that rejects `null` and every value outside this type.
 * @tier compiler
 */
export interface Takes<Value> {
  readonly '~takes'?: { accept(value: Value): void };
}

/**
 * Brands a step that accepts only these members, such as `oneOf`.
 * @tier compiler
 */
export interface Knows<Members, Match extends 'exactly' | 'loosely'> {
  readonly '~knows'?: { members(all: Members): Match };
}

/**
 * Brands a step that runs `Inner`, such as `lazy`. The enclosing mapper types a template there.
 * @tier compiler
 */
export interface Wraps<Inner> {
  readonly '~wraps'?: { readonly step: Inner };
}

/**
 * Brands a step for which `reverse` writes this type instead of the model's.
 * @tier compiler
 */
export interface Writes<Written> {
  readonly '~written'?: { readonly value: Written };
}
