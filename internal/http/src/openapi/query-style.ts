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

function describesObject({ type, enum: members, anyOf, oneOf, allOf }: Schema): boolean {
  const branches = [anyOf, oneOf, allOf].flatMap((list) => (list ?? []) as Schema[]);
  // OpenAPI 3.0 writes `null` as an object whose only member is `null`.
  return ([type].flat().includes('object') && !members) || branches.some(describesObject);
}

/** By default OpenAPI sends `{ price: { min: 1 } }` as `min=1`. A mapper reads `price[min]=1`. */
const NESTED = { style: 'deepObject', explode: true };

/** How a client must write a query parameter with this schema, where OpenAPI's default is not it. */
export function queryStyle(schema: Schema): { style: string; explode: boolean } | undefined {
  return listStyle(schema) ?? (describesObject(schema) ? NESTED : undefined);
}
