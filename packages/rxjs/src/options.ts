import type { MappingError } from '@remold/core';
import type { BodyOptions, RunsWith } from '@remold/core/adapter';

/** Unlike the server adapters, an operator has no default context to fall back on. */
export type NeedsNoContext = RunsWith<
  unknown,
  'this mapper needs a context: give a context option of its type'
>;

export interface MapWithOptions<
  Context = unknown,
  At extends string = string,
  Many extends boolean | undefined = boolean | undefined,
> extends BodyOptions<At, Many> {
  /** The mapper's context, or a function that returns it for each emitted value. */
  readonly context?: Context | ((emitted: unknown) => Context);
  /**
   * Called with each invalid value or array item, which is then dropped. The stream continues, so an
   * HTTP request with a bad body completes with no value. For a response, prefer `tolerant`.
   */
  readonly onError?: (error: MappingError, item: unknown) => void;
}
