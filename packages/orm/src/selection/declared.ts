// A function with `reads` must answer alike for a full row and a selected one. Where its path ends
// at a row, it is handed that row as it is, so no part of it may be left out.
import type { SourceReads } from '@remold/core/contract';
import type { Model } from './model';

/** What a fully loaded row may hold beyond its ordinary columns. */
function extrasOf({ members }: Model): string[] {
  return [...members].flatMap(([key, member]) => {
    if (member.kind === 'relation' || member.isHidden) return [key];
    if (member.kind === 'column') return [];
    return extrasOf(member.target()).map((inner) => `${key}.${inner}`);
  });
}

/** A field whose `reads` end at this value, or inside it. */
export function declarerIn({ declaredBy, keys, items }: SourceReads): string | undefined {
  const inner = items ? [...keys.values(), items] : [...keys.values()];
  return declaredBy ?? inner.map(declarerIn).find((field) => field !== undefined);
}

/**
 * Throws unless the ordinary columns are all that a row of `model` can hold. What other fields fetch
 * does not count, since a client may narrow them away.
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
