import { HttpErrorResponse } from '@angular/common/http';
import { each, fallback, mapper, optional, string } from '@remold/core';
import { reasonFor } from '../widgets/failure';
import { fieldAt, type FieldKey } from './member-patch';

/** One reason why a change was not saved. Without a field, it is about the whole form. */
export interface Refusal {
  readonly field?: FieldKey;
  readonly reason?: string;
  readonly message: string;
}

const toErrorBody = mapper({
  // With a 400, Nest's `message` is a list that repeats `errors`.
  message: fallback(string, ''),
  errors: optional(each({ path: each(string), reason: string, message: string })),
});

export function refusalsOf(error: Error): Refusal[] {
  const body = error instanceof HttpErrorResponse && error.status ? error.error : undefined;
  const read = toErrorBody.safe(body);
  if (!read.ok) return [{ message: reasonFor(error) }];

  const { message: detail, errors } = read.value;
  if (!errors?.length) return [{ message: `${reasonFor(error)} ${detail}`.trim() }];
  return errors.map(({ path, reason, message }) => {
    const field = fieldAt(path);
    if (field) return { field, reason, message };
    return { reason, message: path.length ? `${path.join('.')}: ${message}` : message };
  });
}
