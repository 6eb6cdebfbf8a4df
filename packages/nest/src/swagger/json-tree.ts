export type JsonObject = Record<string, unknown>;

const COMPONENT_REF = /^#\/components\/schemas\/([^/]+)/;

function isPlainObject(value: unknown): value is JsonObject {
  if (typeof value !== 'object' || value === null) return false;
  return !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);
}

/** Copies an array or a plain object, without its symbols, and applies `change` to each member. */
export function mapChildren(
  value: unknown,
  change: (child: unknown, key?: string) => unknown,
): unknown {
  if (Array.isArray(value)) return value.map((item) => change(item));
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, change(child, key)]));
}

/** Copies a value, and replaces each ref to a component, or the start of a ref into one. */
export function mapComponentRefs(
  value: unknown,
  refTo: (name: string) => string | undefined,
): unknown {
  return typeof value === 'string'
    ? value.replace(COMPONENT_REF, (ref, name: string) => refTo(name) ?? ref)
    : mapChildren(value, (child) => mapComponentRefs(child, refTo));
}

export function componentsUsedBy(value: unknown): Set<string> {
  const names = new Set<string>();
  mapComponentRefs(value, (name) => void names.add(name));
  return names;
}
