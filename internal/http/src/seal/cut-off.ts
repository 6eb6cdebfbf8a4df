import type { ServerResponse } from 'node:http';
import { removeBodyHeaders } from '../response/headers';
import { inherited } from '../response/methods';

/** The body of a 500, in the framework's usual form. */
export interface Failure {
  readonly type: string;
  readonly text: string;
}

const PLAIN_FAILURE: Failure = { type: 'text/plain; charset=utf-8', text: 'Internal Server Error' };

/** Ends a response that is being written. An error handler's output would mix with the rest. */
export function cutOff(response: ServerResponse, { type, text }: Failure = PLAIN_FAILURE): void {
  const { socket, req } = response;
  if (response.headersSent || !socket) return void response.destroy();
  const isHttp1 = req.httpVersionMajor === 1;
  removeBodyHeaders(response);
  inherited(response, 'writeHead')(500, isHttp1 ? 'Internal Server Error' : '', {
    'Content-Type': type,
    'Content-Length': text.length,
    'Cache-Control': 'no-store',
    ...(isHttp1 && { Connection: 'close' }),
  });
  inherited(response, 'end')(text);
  // Node's own `end` may be the caller, and would go on to write its text after this answer.
  if (isHttp1) socket.end();
  // Newer versions of Node report that write as an error, which would end the process if unheard.
  response.on('error', () => {});
}
