import type { Schema } from './schemas';

const STYLES = new Map([
  [',', 'form'],
  [' ', 'spaceDelimited'],
  ['|', 'pipeDelimited'],
]);

/** The style of a query parameter that `split` reads. Without one, a client repeats the key. */
function listStyle(schema: Schema): { style: string; explode: false } | undefined {
  const style = STYLES.get(schema['x-separator'] as string);
  return style ? { style, explode: false } : undefined;
}

/** Whether the value is an object, or a list that holds objects or lists. */
function isNested(schema: Schema, isItem = false): boolean {
  const { type, enum: members, anyOf, oneOf, allOf, items, prefixItems } = schema;
  const types = [type].flat();
  const some = (lists: unknown[], areItems: boolean): boolean =>
    lists.flat().some((inner) => !!inner && isNested(inner as Schema, areItems));
  return (
    // OpenAPI 3.0 writes `null` as an object whose only member is `null`.
    (types.includes('object') && !members) ||
    (types.includes('array') && isItem) ||
    some([anyOf, oneOf, allOf], isItem) ||
    some([items, prefixItems], true)
  );
}

/** By default OpenAPI sends `{ price: { min: 1 } }` as `min=1`. A mapper reads `price[min]=1`. */
const NESTED = { style: 'deepObject', explode: true };

/** How a client must write a query parameter with this schema, where OpenAPI's default is not it. */
export function queryStyle(schema: Schema): { style: string; explode: boolean } | undefined {
  return listStyle(schema) ?? (isNested(schema) ? NESTED : undefined);
}
