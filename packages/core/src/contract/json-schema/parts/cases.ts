import { distinct, type Schema } from './schema';

/** What the rules of `variant` record for `withDiscriminator`, which removes it again. */
export interface MarkedSchema extends Schema {
  /** On the union: the last key of the variant's path, and the name of the mapper around it. */
  'x-remold-variant'?: { readonly key?: string; readonly owner?: string };
  /** On a case: values that its result is known to have, though its own schema allows others. */
  'x-remold-tags'?: Readonly<Record<string, string>>;
}

/** The union of a variant's cases, in a form that `union` does not merge into another. */
export function markedUnion(
  cases: readonly MarkedSchema[],
  variant: MarkedSchema['x-remold-variant'],
): MarkedSchema {
  return { anyOf: distinct(cases), 'x-remold-variant': variant };
}
