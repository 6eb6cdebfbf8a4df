// A function that declares `reads` must return the same result for a full row and a selected one.
// If one of its paths ends at a row, it receives that whole row, so nothing may be left out of it.
import type { SourceReads } from '@remold/core/contract';
import type { Model } from './model';

/** The relations and hidden columns, which a default query does not load. */
function extrasOf({ members }: Model): string[] {
  return [...members].flatMap(([key, member]) => {
    if (member.kind === 'relation' || member.isHidden) return [key];
    if (member.kind === 'column') return [];
    return extrasOf(member.target()).map((inner) => `${key}.${inner}`);
  });
}

/** The name of a field whose `reads` end at or below this value. */
export function declarerIn({ declaredBy, keys, items }: SourceReads): string | undefined {
  const inner = items ? [...keys.values(), items] : [...keys.values()];
  return declaredBy ?? inner.map(declarerIn).find((field) => field !== undefined);
}

/**
 * Throws if `model` has relations or hidden columns. It does not help that other fields fetch them,
 * since a client's field selection may remove those fields.
 */
export function refusePartial(
  model: Model,
  field: string,
  path: readonly string[],
  getter: string | undefined,
): void {
  const extras = extrasOf(model);
  if (!extras.length) return;
  const value = path.length ? `all of "${path.join('.')}"` : 'whole rows';
  const list = getter === undefined ? 'its reads' : `the virtual "${getter}"`;
  throw new TypeError(
    `The field "${field}" has a function that reads ${value}, but the query would leave out these parts of ${model.name}: ${extras.join(', ')}. ` +
      `List the columns in ${list}, as in 'author.role' or 'comments[*].user.role', or 'comments.length' for a count`,
  );
}
