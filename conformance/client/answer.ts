export interface Answer {
  /** Every byte that arrived, also any after the end of the response. */
  readonly wire: string;
  /** `NaN` if the connection broke before the status. */
  readonly status: number;
  /** By their names in lower case. */
  readonly headers: Record<string, string | undefined>;
  readonly text: string;
  /** Whether a client would take the body as whole. */
  readonly isComplete: boolean;
}

function joinChunks(body: string): { text: string; isComplete: boolean } {
  let text = '';
  for (let at = 0; at < body.length;) {
    const size = parseInt(body.slice(at), 16);
    if (!(size > 0)) return { text, isComplete: size === 0 };
    const start = body.indexOf('\r\n', at) + 2;
    text += body.slice(start, start + size);
    at = start + size + 2;
  }
  return { text, isComplete: false };
}

/** Parses a response by hand, since an HTTP client would drop the bytes that do not belong to it. */
export function parseAnswer(wire: string, method: string): Answer {
  const [head = '', ...parts] = wire.split('\r\n\r\n');
  const body = parts.join('\r\n\r\n');
  const [statusLine = '', ...lines] = head.split('\r\n');
  const status = Number(statusLine.split(' ')[1]);

  const headers: Answer['headers'] = {};
  for (const line of lines) {
    const [name = '', value] = line.split(/: ?(.*)/);
    const key = name.toLowerCase();
    headers[key] = headers[key] === undefined ? value : `${headers[key]}, ${value}`;
  }

  const start = { wire, status, headers };
  if (method === 'HEAD' || status === 204 || status === 304) {
    return { ...start, text: body, isComplete: parts.length > 0 };
  }
  if (headers['transfer-encoding'] === 'chunked') return { ...start, ...joinChunks(body) };
  const length = Number(headers['content-length'] ?? body.length);
  return { ...start, text: body, isComplete: parts.length > 0 && body.length === length };
}
