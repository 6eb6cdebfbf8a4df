export function cut(text: string, length = 40): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** Escapes line breaks and quotes, so that source text cannot forge a line in a log. */
export function quote(text: string): string {
  return JSON.stringify(cut(text));
}

/** Formats a path in template syntax. The middle of a very long one is left out. */
export function formatPath(path: readonly (string | number)[]): string {
  if (path.length > 16) return `${formatPath(path.slice(0, 8))}…${formatPath(path.slice(-8))}`;
  let text = '';
  for (const key of path) {
    if (typeof key === 'number') text += `[${key}]`;
    else if (/^[^.[\]"?\p{C}]+$/u.test(key)) text += (text && '.') + cut(key);
    else text += `[${quote(key)}]`;
  }
  return text;
}

/**
 * The class of an object; `Object` for plain data. It reads `constructor` from the prototype, so a
 * `constructor` key in the data cannot forge it.
 */
export function classOf(value: unknown): { name: string; prototype: object } {
  const type: unknown = Object.getPrototypeOf(value ?? {})?.constructor;
  return typeof type === 'function' ? type : Object;
}

/** Describes a value for a message: a scalar is shown unless redacted, anything else only by type or class. */
export function describe(value: unknown, redact?: boolean): string {
  const type = typeof value;
  if (value == null) return String(value);
  if (Array.isArray(value)) return 'an array';
  if (type === 'object') {
    const { name } = classOf(value);
    return name && name !== 'Object' ? `an instance of ${name}` : 'an object';
  }
  if (redact || type === 'function' || type === 'symbol') return `a ${type}`;
  return type === 'string' ? quote(value as string) : cut(String(value));
}
