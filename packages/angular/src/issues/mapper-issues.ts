import type { SafeResult } from '@remold/core';
import { clientIssues } from '@remold/core/adapter';
import type { FormIssue } from './form-issue';

/** A synchronous mapper that needs no context, or has one from `withContext`. */
export interface FormMapper {
  (value: never): unknown;
  readonly safe: (value: unknown) => SafeResult<unknown>;
}

export function checkMapper(mapper: FormMapper, caller: string): void {
  if (typeof mapper?.safe !== 'function')
    throw new TypeError(`${caller} needs a mapper; wrap a template or a step in mapper()`);
}

/** The issues of a form's value, under the keys that the mapper reads and in the client's wording. */
export function mapperIssues(mapper: FormMapper, value: unknown): readonly FormIssue[] {
  const result = mapper.safe(value);
  if (result.ok) return [];
  // Nothing that a person types could clear this issue, so it is the developer's to see.
  if (result.error.issues.some(({ code }) => code === 'async_step'))
    throw new TypeError('A form needs a synchronous mapper', { cause: result.error });
  return clientIssues(result.error);
}
