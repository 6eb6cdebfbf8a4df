import { check, pipe, split, string, withDefault, type AnyStep } from '@remold/core';
import { annotate } from '@remold/core/contract';
import { refusedName } from './allowed';
import type { Column } from './column';
import type { ListSort } from './query';

const MAX_NAMES = 3;

function isDistinct(keys: readonly string[]): boolean {
  return new Set(keys.map((key) => key.replace(/^-/, ''))).size === keys.length;
}

/** Both orders of a column, each under the key that asks for it. */
function ordersOf({ field, labels }: Column): [string, ListSort][] {
  if (labels && new Set(Object.values(labels)).size < Object.keys(labels).length) {
    throw new TypeError(
      `listQuery cannot sort by "${field.name}": two keys of its lookup have the same value, and the order would tell them apart`,
    );
  }
  const order = (direction: ListSort['direction']): ListSort =>
    Object.freeze({ ...field, direction, ...(labels && { labels }) });
  return [
    [field.name, order('asc')],
    [`-${field.name}`, order('desc')],
  ];
}

/** The step for the query's `sort`. */
export function sortStep(columns: readonly Column[], defaultSort: string | undefined): AnyStep {
  const orders = new Map(columns.flatMap(ordersOf));
  const allowed = [...orders.keys()];
  const isAllowed = (key: unknown): boolean => orders.has(key as string);
  const defaults = defaultSort?.split(',') ?? [];
  if (!defaults.every(isAllowed) || !isDistinct(defaults) || defaults.length > MAX_NAMES) {
    throw new TypeError(
      `listQuery: defaultSort must have up to ${MAX_NAMES} different names from the option sort, not "${defaultSort}"`,
    );
  }
  const key = pipe(
    annotate(string, allowed.length ? { enum: allowed } : {}),
    refusedName(allowed, isAllowed) as never,
  );
  const keys = pipe(
    split(',', key, { min: 1, max: MAX_NAMES }),
    check(isDistinct, 'must not repeat a name', { reason: 'not_unique' }) as never,
  );
  return pipe(
    annotate(withDefault(keys, defaults), {
      description: 'The order. A minus before a name means descending.',
      ...(!defaults.length && { default: undefined }),
    }),
    ((sent: string[]) => sent.map((one) => orders.get(one))) as never,
  );
}
