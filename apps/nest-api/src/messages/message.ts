import type { RequestIssue } from '@remold/nest';
import type { Request } from 'express';
import { inGerman } from './german';

/** What a client reads of an issue, in the language that its `Accept-Language` prefers. */
export function messageFor(issue: RequestIssue, request: Request): string | undefined {
  const isGerman = request.acceptsLanguages('en', 'de') === 'de';
  // A pattern says little to a person who fills in a form.
  if (issue.reason === 'pattern' && issue.path.at(-1) === 'country_code') {
    return isGerman
      ? 'muss aus zwei Buchstaben bestehen, etwa NO'
      : 'must be two letters, such as NO';
  }
  return isGerman ? inGerman(issue) : issue.message;
}
