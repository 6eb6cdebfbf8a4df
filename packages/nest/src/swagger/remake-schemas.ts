import { mapValues, type Schema } from '@remold/http/openapi';
import { mapChildren, type JsonObject } from './json-tree';
import { hasSameOutline, originOf, type Origin } from './origin';

/** Swagger writes these itself as it converts a schema. Any other new keyword is the user's. */
const STRUCTURE = /^(\$ref|type|nullable|allOf|anyOf)$/;

/** `remade`, with the keywords that a decorator such as `@ApiQuery({ example })` added. */
function withAddedKeywords(remade: Schema, found: Schema, published: Schema): Schema {
  const added = Object.entries(found).filter(([key]) => !(key in published || STRUCTURE.test(key)));
  if (!added.length) return remade;
  // OpenAPI 3.0 ignores the keywords beside a `$ref`.
  return { ...(remade.$ref ? { allOf: [remade] } : remade), ...Object.fromEntries(added) };
}

/** An example may have a list called `parameters` too, with `null` in it. */
type Parameter = JsonObject | null;

const isMapped = (parameter: Parameter): boolean =>
  parameter?.in !== undefined && originOf(parameter.schema) !== undefined;

const headerNameOf = (parameter: Parameter): string | undefined =>
  parameter?.in === 'header' ? String(parameter.name).toLowerCase() : undefined;

/** Before version 12, Swagger lists a controller's `@ApiHeader` beside the mapped header made from it. */
function withoutRepeatedHeaders(parameters: Parameter[]): Parameter[] {
  const mapped = new Set(parameters.filter(isMapped).flatMap((one) => headerNameOf(one) ?? []));
  return parameters.filter((one) => isMapped(one) || !mapped.has(headerNameOf(one) ?? ''));
}

const FORM_TYPES = ['multipart/form-data', 'application/x-www-form-urlencoded'];

function encodingFor(type: string | undefined, origin: Origin | undefined): object | undefined {
  return FORM_TYPES.includes(type ?? '') ? origin?.asForm?.() : undefined;
}

/** Copies a document, with the result of `remake` in place of each schema that a mapper published. */
export function remakeSchemas(document: unknown, remake: (origin: Origin) => Schema): unknown {
  function visitSchema(found: Schema, origin: Origin): unknown {
    return hasSameOutline(found, origin.published)
      ? withAddedKeywords(remake(origin), found, origin.published)
      : mapChildren(found, visit);
  }

  function visitBody(body: JsonObject, origin: Origin): unknown {
    const content = mapValues((body.content ?? {}) as Record<string, JsonObject>, (media, type) =>
      media.schema
        ? {
            ...encodingFor(type, origin),
            ...media,
            schema: visitSchema(media.schema as Schema, origin),
          }
        : media,
    );
    return mapChildren({ ...body, ...(body.content !== undefined && { content }) }, visit);
  }

  function visitParameter(found: unknown): unknown {
    const parameter = mapChildren(found, visit) as { readonly schema: Schema };
    return { ...(parameter.schema.deprecated === true && { deprecated: true }), ...parameter };
  }

  function visit(value: unknown, key?: string): unknown {
    const origin = originOf(value);
    if (origin?.components) return visitBody(value as JsonObject, origin);
    if (origin) return visitSchema(value as Schema, origin);
    if (isMapped(value as Parameter)) return visitParameter(value);
    const encoding = encodingFor(key, originOf((value as JsonObject | null)?.schema));
    if (encoding) return { ...encoding, ...(mapChildren(value, visit) as JsonObject) };
    const isParameters = key === 'parameters' && Array.isArray(value);
    return mapChildren(isParameters ? withoutRepeatedHeaders(value) : value, visit);
  }

  return visit(document);
}
