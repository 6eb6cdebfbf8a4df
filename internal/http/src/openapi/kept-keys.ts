import type { AnyStep } from '@remold/core';
import { bodyLayout } from '@remold/core/adapter';
import { mapValues, type Schema } from './schemas';

interface Envelope extends Schema {
  readonly properties?: Record<string, Envelope>;
  readonly items?: Envelope;
}

function keysAlong({ properties = {}, items }: Envelope): string[] {
  if (items) return keysAlong(items);
  return Object.entries(properties).flatMap(([key, inner]) => [key, ...keysAlong(inner)]);
}

/**
 * Adds the entries of `keep` to the envelope around `part`. No mapper describes them, so each is
 * optional and allows any value. As in the seal, a bare key counts at every level.
 */
export function withKeptKeys(
  envelope: Schema,
  part: Schema,
  step: AnyStep,
  keep: readonly string[],
): Schema {
  // An entry is a path like `at`, so `bodyLayout` can parse it.
  const paths = keep.map((at) => keysAlong(bodyLayout(step, { at }).enclose({})));

  const visit = (schema: Envelope, level: readonly string[]): Envelope => {
    if (schema === part) return part;
    if (schema.items) return { ...schema, items: visit(schema.items, level) };
    if (!schema.properties) return schema;
    const kept = paths
      .filter(
        (keys) => keys.length === 1 || JSON.stringify(keys.slice(0, -1)) === JSON.stringify(level),
      )
      .map((keys) => [keys.at(-1), {}]);
    const mapped = mapValues(schema.properties, (inner, key) => visit(inner, [...level, key]));
    return { ...schema, properties: { ...Object.fromEntries(kept), ...mapped } };
  };
  return visit(envelope, []);
}
