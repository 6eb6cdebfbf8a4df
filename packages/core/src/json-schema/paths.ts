import { acceptsMissing } from '../analysis/absence';
import type { Key } from '../errors/issue';
import type { Node } from '../plan/nodes';
import type { Path } from '../plan/path';
import { NULL, union } from './combine';
import type { InputDescriber } from './rules';
import { compact, type Schema } from './schema';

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

/** The source that has `leaf` at `keys`. Where the value may be missing, a parent may be `null`. */
export function nest(keys: readonly Key[], leaf: Schema, isOptional: boolean): Schema {
  return keys.reduceRight<Schema>((child, key, depth) => {
    const parent = parentOf(key, child, isOptional);
    return isOptional && depth ? union([parent, NULL]) : parent;
  }, leaf);
}

/** The source that has a value for `step` at `path`. */
export function sourceWith(
  describer: InputDescriber,
  path: Path,
  step: Node | undefined,
  isOptional: boolean,
): Schema {
  const { items, keys, omitsNull } = path;
  const leaf = step ? describer.schemaOf(step, items) : items ? listSchema(describer, items) : {};
  const takesNull = isOptional && (omitsNull || items);
  return nest(keys, takesNull ? union([leaf, NULL]) : leaf, isOptional);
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
