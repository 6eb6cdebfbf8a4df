import type { AnyStep } from '@remold/core';
import { jsonWriter } from '@remold/core/adapter';

export type Write = (body: unknown) => string | undefined;

/** For a body that has no JSON, it throws the error of `JSON.stringify`, which says where a circle is. */
export function bodyWriter(mapper: AnyStep): Write {
  const write = jsonWriter(mapper);
  return (body) => {
    try {
      return write(body);
    } catch {
      return JSON.stringify(body);
    }
  };
}
