import { acceptsMissing } from '../../../plan/questions/absence';
import type { Key } from '../../../errors/issue';
import type { Node } from '../../../plan/nodes';
import type { Path } from '../../../plan/path';
import { intersect, NULL, union } from './combine';
import type { InputDescriber } from './rules';
import { compact, typesOf, type Schema } from './schema';
import { admits } from './values';

/** Past this index, a list of placeholders would say less than it costs. */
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

/** The source that has `leaf` at `keys`. As a rule, where the value may be missing, a parent may be `null`. */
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

function leafAt(describer: InputDescriber, { items }: Path, step: Node | undefined): Schema {
  return step ? describer.schemaOf(step, items) : items ? listSchema(describer, items) : {};
}

/** The value at `path`, where a `?` hands `null` to the step as a missing value. */
function valueAt(describer: InputDescriber, path: Path, step: Node | undefined): Schema {
  const leaf = leafAt(describer, path, step);
  if (!path.omitsNull) return leaf;
  if (!step || acceptsMissing(step)) return union([leaf, NULL]);
  return allowsNull(leaf) ? intersect(leaf, { not: NULL }) : leaf;
}

/** The source that has a value for `step` at `path`. */
export function sourceWith(
  describer: InputDescriber,
  path: Path,
  step: Node | undefined,
  isOptional: boolean,
): Schema {
  const value = valueAt(describer, path, step);
  return nest(path.keys, isOptional && path.items ? union([value, NULL]) : value, isOptional);
}

/** The patch that may have a value for `step` at `path`. A parent that is `null` sets that value to `null`. */
export function patchWith(describer: InputDescriber, path: Path, step: Node): Schema {
  const leaf = leafAt(describer, path, step);
  return nest(path.keys, leaf, true, allowsNull(leaf));
}

/** The same for one of several paths that make one value. `null` above it would leave that incomplete. */
export function patchWithPart(
  describer: InputDescriber,
  path: Path,
  item: Node | undefined,
): Schema {
  return nest(path.keys, valueAt(describer, path, item), true, false);
}

export function mayLack(path: Path, step: Node | undefined): boolean {
  return !!path.omitsMissing && (!step || acceptsMissing(step));
}

/** The list whose items have a value for `step` at the path `items`. */
export function listSchema(describer: InputDescriber, items: Path, step?: Node): Schema {
  const isOptional = mayLack(items, step);
  const item = sourceWith(describer, items, step, isOptional);
  return { type: 'array', items: isOptional && items.keys.length ? union([item, NULL]) : item };
}
