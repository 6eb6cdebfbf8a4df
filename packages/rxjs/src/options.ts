import type { MappingError } from '@remold/core';
import type { BodyOptions, RunsWith } from '@remold/core/adapter';

/** A stream has no application around it that could give a context. */
export type NeedsNoContext = RunsWith<
  unknown,
  'this mapper needs a context: give a context option of its type'
>;

export interface MapWithOptions<
  Context = unknown,
  At extends string = string,
  Many extends boolean | undefined = boolean | undefined,
> extends BodyOptions<At, Many> {
  /** The mapper's context, or a function that makes it from each emitted value. */
  readonly context?: Context | ((emitted: unknown) => Context);
  /** Takes each bad value, or bad item of an array, which is then dropped. The stream goes on. */
  readonly onError?: (error: MappingError, item: unknown) => void;
}
