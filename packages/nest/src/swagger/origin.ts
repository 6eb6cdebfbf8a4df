import {
  mapSubschemas,
  type Components,
  type OpenApiVersion,
  type Schema,
} from '@remold/http/openapi';

/**
 * Leads from a part of Swagger's document back to its mapper. Swagger's copies keep a symbol key and
 * do not clone a function, and JSON has neither. Shared by the ESM and CommonJS copies.
 */
export const ORIGIN = Symbol.for('remold.nest.origin');

/** A schema that was given to Swagger, and the way to make it again for one document. */
export interface Origin {
  readonly published: Schema;
  readonly remake: (components: Components, version: OpenApiVersion) => Schema;
  /** For a body, the styles of its fields where it is sent as a form. */
  readonly asForm?: () => { readonly encoding?: object };
  /** The components that Swagger 12 made for this schema, by name. */
  readonly components?: ReadonlyMap<string, Origin>;
}

export function withOrigin(
  published: Schema,
  remake: Origin['remake'],
  asForm?: Origin['asForm'],
): Schema {
  return { ...published, [ORIGIN]: (): Origin => ({ published, remake, asForm }) };
}

export function originOf(part: unknown): Origin | undefined {
  return (part as { [ORIGIN]?: () => Origin | undefined } | undefined)?.[ORIGIN]?.();
}

/** The keys, lists and refs of a schema: what Swagger's own conversions leave as it is. */
function outlineOf(schema: Schema, path = ''): string[] {
  const { properties = {}, items, $ref, ...others } = schema;
  const lines = typeof $ref === 'string' ? [`${path} ${$ref.split('/').at(-1)}`] : [];
  for (const [key, inner] of Object.entries(properties as Record<string, Schema>)) {
    lines.push(`${path}.${key}`, ...outlineOf(inner, `${path}.${key}`));
  }
  if (items) lines.push(`${path}[]`, ...outlineOf(items as Schema, `${path}[]`));
  mapSubschemas(others, (inner) => (lines.push(...outlineOf(inner, path)), inner));
  return lines.sort();
}

/** Whether this is still the published schema, which the user has not wrapped or given other keys. */
export function hasSameOutline(found: Schema, published: Schema): boolean {
  return String(outlineOf(found)) === String(outlineOf(published));
}

/** A class of the same name may have replaced a mapper's component. It has no `title`. */
export function isSameComponent(found: Schema, published: Schema): boolean {
  return found.title === published.title && hasSameOutline(found, published);
}
