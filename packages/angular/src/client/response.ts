import { HttpErrorResponse, type HttpResponse } from '@angular/common/http';
import { readResponse, type Operation, type ResponseIssue } from '@remold/core/client';
import { responseTypeOf } from './request';

/** What the server sent, whatever its status. */
export type Answer = HttpResponse<unknown> | HttpErrorResponse;

/** Returns the body in a form that `readResponse` cannot mistake, since Angular may have parsed it. */
function bodyOf(operation: Operation, answer: Answer): unknown {
  if (answer instanceof HttpErrorResponse) {
    // A 2xx is an error only if Angular could not parse it. The fetch backend discards that text.
    return answer.status < 300 ? 'not JSON' : answer.error;
  }
  const { body } = answer;
  const isAmbiguous = typeof body === 'string' || body === null;
  return isAmbiguous && responseTypeOf(operation) === 'json' ? JSON.stringify(body) : body;
}

export function readAnswer(
  operation: Operation,
  answer: Answer,
  onIssue: (issue: ResponseIssue) => void,
): { body: unknown } {
  const headers = new Headers();
  for (const name of answer.headers.keys())
    for (const value of answer.headers.getAll(name) ?? []) headers.append(name, value);
  const { status } = answer;
  return readResponse(operation, { status, headers, body: bodyOf(operation, answer) }, onIssue);
}
