import type { AnyStep } from '@remold/core';

/** Holds the mapper of a `MapPipe`. Shared by the ESM and CommonJS copies. */
export const MAPPER = Symbol.for('remold.nest.mapper');

/** The mapper of a `MapPipe`, or of a subclass that names it. Other pipes have none. */
export function mapperOfPipe(pipe: unknown): AnyStep | undefined {
  if (typeof pipe !== 'function') return (pipe as { [MAPPER]?: AnyStep } | undefined)?.[MAPPER];
  const { mapper } = pipe as { mapper?: AnyStep };
  return MAPPER in (pipe.prototype ?? {}) ? mapper : undefined;
}
