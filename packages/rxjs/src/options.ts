import type { MappingError } from '@remold/core';

export interface MapWithOptions<
  Context = unknown,
  At extends string = string,
  Many extends boolean | undefined = boolean | undefined,
> {
  /** The part of an envelope to map, such as `'data.items'`. The rest is kept. */
  readonly at?: At;
  /** `false` hands an array to the mapper whole; `true` insists on an array. */
  readonly many?: Many;
  /** The mapper's context, or a function that makes it from each emitted value. */
  readonly context?: Context | ((emitted: unknown) => Context);
  /** Takes each bad value, or bad item of an array, which is then dropped. The stream goes on. */
  readonly onError?: (error: MappingError, item: unknown) => void;
}
