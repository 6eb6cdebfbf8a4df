import { isObject } from '../../engines/closures/property';
import { typesOf, type Schema } from './parts/schema';

/** Keywords that say what kind of value a field holds. A description or a limit alone does not. */
const TYPING = ['type', 'enum', 'const', '$ref', 'anyOf', 'oneOf', 'allOf', 'not'];

const isTyped = (schema: Schema): boolean => TYPING.some((keyword) => keyword in schema);

/** The paths of the fields and items that a document leaves without a type. */
export function untypedFields(root: Schema, definitions: Record<string, Schema>): string[] {
  const found = new Set<string>();
  // Compared as JSON, since a recursive root appears both inline and among the definitions.
  const visited = new Set([JSON.stringify(root)]);

  function visit(schema: Schema, path: string): void {
    const under = (key: string): string => (path ? `${path}.${key}` : key);
    if (!isTyped(schema)) found.add(path || '.');

    const name = schema.$ref?.split('/').at(-1);
    const target = name === undefined ? undefined : definitions[decodeURIComponent(name)];
    if (target && !visited.has(JSON.stringify(target))) {
      visited.add(JSON.stringify(target));
      visit(target, path);
    }

    for (const branch of [schema.anyOf, schema.oneOf as Schema[] | undefined].flat()) {
      if (branch) visit(branch, path);
    }
    // An `allOf` is typed if any of its parts is.
    const parts = schema.allOf ?? [];
    const typed = parts.filter(isTyped);
    for (const part of typed.length || schema.type ? typed : parts) visit(part, path);

    for (const [key, inner] of Object.entries(schema.properties ?? {})) visit(inner, under(key));
    if (isObject(schema.additionalProperties)) visit(schema.additionalProperties, under('*'));
    const isList = typesOf(schema).includes('array');
    if (isList && !schema.prefixItems) visit(schema.items ?? {}, `${path}[*]`);
  }

  visit(root, '');
  return [...found];
}
