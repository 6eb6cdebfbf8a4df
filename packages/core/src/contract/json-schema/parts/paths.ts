import { succeedsIfMissing } from '../../../plan/questions/absence';
import type { Key } from '../../../errors/issue';
import type { Node } from '../../../plan/nodes';
import type { Path } from '../../../plan/path';
import { intersect, NULL, union } from './combine';
import type { InputDescriber } from './rules';
import { compact, typesOf, type Schema } from './schema';
import { admits } from './values';

/** Larger indexes are not described with `prefixItems`, which needs a `{}` for each earlier item. */
const MAX_PREFIX = 100;

function parentOf(key: Key, child: Schema, isOptional: boolean): Schema {
  if (typeof key === 'string') {
    const required = isOptional ? undefined : [key];
    return compact({ type: 'object', properties: { [key]: child }, required });
  }
  const minItems = isOptional ? undefined : key < 0 ? -key : key + 1;
  if (key < 0 || key > MAX_PREFIX) {
    return compact({ type: 'array', minItems, contains: isOptional ? undefined : child });
  }
  return compact({ type: 'array', minItems, prefixItems: [...Array(key).fill({}), child] });
}

/** The schema of a source with `leaf` at `keys`. If optional, its parents are nullable by default. */
export function nest(
  keys: readonly Key[],
  leaf: Schema,
  isOptional: boolean,
  parentsMayBeNull = isOptional,
): Schema {
  return keys.reduceRight<Schema>((child, key, depth) => {
    const parent = parentOf(key, child, isOptional);
    return parentsMayBeNull && depth ? union([parent, NULL]) : parent;
  }, leaf);
}

function allowsNull(schema: Schema): boolean {
  return (
    admits(schema, null) || typesOf(schema).includes('null') || !!schema.anyOf?.some(allowsNull)
  );
}

export function withoutNull(schema: Schema): Schema {
  return allowsNull(schema) ? intersect(schema, { not: NULL }) : schema;
}

function leafAt(describer: InputDescriber, { items }: Path, step: Node | undefined): Schema {
  return step ? describer.schemaOf(step, items) : items ? listSchema(describer, items) : {};
}

/** The schema of the value at `path`. With `?` in the path, `null` counts as a missing value. */
function valueAt(describer: InputDescriber, path: Path, step: Node | undefined): Schema {
  const leaf = leafAt(describer, path, step);
  if (!path.omitsNull) return leaf;
  if (!step || succeedsIfMissing(step)) return union([leaf, NULL]);
  return withoutNull(leaf);
}

/** The schema of a source whose value at `path` is the input of `step`. */
export function sourceWith(
  describer: InputDescriber,
  path: Path,
  step: Node | undefined,
  isOptional: boolean,
): Schema {
  const value = valueAt(describer, path, step);
  return nest(path.keys, isOptional && path.items ? union([value, NULL]) : value, isOptional);
}

/** As `sourceWith`, for a patch. A `null` parent sets the value to `null`, if the step allows it. */
export function patchWith(describer: InputDescriber, path: Path, step: Node): Schema {
  const leaf = leafAt(describer, path, step);
  return nest(path.keys, leaf, true, allowsNull(leaf));
}

/** For one of several paths that form one value. A `null` parent would leave it incomplete. */
export function patchWithPart(
  describer: InputDescriber,
  path: Path,
  item: Node | undefined,
): Schema {
  return nest(path.keys, valueAt(describer, path, item), true, false);
}

export function mayLack(path: Path, step: Node | undefined): boolean {
  return !!path.omitsMissing && (!step || succeedsIfMissing(step));
}

/** The schema of a list whose items have the input of `step` at the path `items`. */
export function listSchema(describer: InputDescriber, items: Path, step?: Node): Schema {
  const isOptional = mayLack(items, step);
  const item = sourceWith(describer, items, step, isOptional);
  return { type: 'array', items: isOptional && items.keys.length ? union([item, NULL]) : item };
}
