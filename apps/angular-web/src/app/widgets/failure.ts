import { HttpErrorResponse } from '@angular/common/http';

/** Why a request failed, in words for the person at the page. */
export function reasonFor(error: Error): string {
  // A MappingError's own message names each field and what is wrong with it.
  if (!(error instanceof HttpErrorResponse)) return error.message;
  return error.status === 0 || error.status === 502
    ? 'The server cannot be reached.'
    : `The server answered with status ${error.status}.`;
}
