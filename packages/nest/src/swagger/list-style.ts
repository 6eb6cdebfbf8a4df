import type { Schema } from './schemas';

const STYLES = new Map([
  [',', 'form'],
  [' ', 'spaceDelimited'],
  ['|', 'pipeDelimited'],
]);

/** The style of a query parameter that `split` reads. Without one, a client repeats the key. */
export function listStyle(schema: Schema): { style: string; explode: false } | undefined {
  const style = STYLES.get(schema['x-separator'] as string);
  return style ? { style, explode: false } : undefined;
}
