import type { Key } from './issue';

export function cut(text: string, length = 40): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** Escapes line breaks and quotes, so that source text cannot forge a line in a log. */
export function quote(text: string): string {
  return JSON.stringify(cut(text));
}

/** Writes a path as a template would. The middle of a very long one is left out. */
export function formatPath(path: readonly Key[]): string {
  if (path.length > 16) return `${formatPath(path.slice(0, 8))}…${formatPath(path.slice(-8))}`;
  let text = '';
  for (const key of path) {
    if (typeof key === 'number') text += `[${key}]`;
    else if (/^[^.[\]"?\p{C}]+$/u.test(key)) text += (text && '.') + cut(key);
    else text += `[${quote(key)}]`;
  }
  return text;
}

/** Names a value for a message: a scalar by its text unless redacted, all else by its kind. */
export function describe(value: unknown, redact?: boolean): string {
  const type = typeof value;
  if (value == null) return String(value);
  if (type === 'object') return Array.isArray(value) ? 'an array' : 'an object';
  if (redact || type === 'function' || type === 'symbol') return `a ${type}`;
  return type === 'string' ? quote(value as string) : cut(String(value));
}
