import { HttpErrorResponse } from '@angular/common/http';
import { ApiError } from '@remold/core/client';

const UNREACHABLE = 'The server cannot be reached.';

/** Why a request failed, in words for the person at the page. */
export function reasonFor(error: Error): string {
  // A client passes on Angular's error only if there was no response.
  if (error instanceof HttpErrorResponse) return UNREACHABLE;
  // A MappingError's own message names each field and what is wrong with it.
  if (!(error instanceof ApiError)) return error.message;
  return error.status === 502 ? UNREACHABLE : `The server answered with status ${error.status}.`;
}
