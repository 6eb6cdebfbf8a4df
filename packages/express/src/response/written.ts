const START_LENGTH = 256;

/** The first characters of what `send`, `write` or `end` was given; empty if that is no body. */
export function startOf(chunk: unknown): string {
  if (typeof chunk === 'string') return chunk.slice(0, START_LENGTH);
  if (!ArrayBuffer.isView(chunk)) return '';
  const length = Math.min(chunk.byteLength, START_LENGTH);
  return Buffer.from(chunk.buffer, chunk.byteOffset, length).toString();
}

/** A header among the arguments of `writeHead`: in an object, a flat list or a list of pairs. */
export function headerIn(args: readonly unknown[], name: string): unknown {
  const headers = args.find((arg) => typeof arg === 'object' && arg !== null) ?? {};
  const list: unknown[] = (Array.isArray(headers) ? headers : Object.entries(headers)).flatMap(
    (item: unknown) => (Array.isArray(item) && item.length === 2 ? (item as unknown[]) : [item]),
  );
  const at = list.findIndex((key, index) => index % 2 === 0 && String(key).toLowerCase() === name);
  return at < 0 ? undefined : list[at + 1];
}
