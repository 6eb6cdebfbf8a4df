import { mapper } from '@remold/core';
import { requestMapper, type RequestMapper } from '@remold/core/adapter';

interface Selection {
  readonly fields?: string;
  readonly include?: string;
}

const NAME = /^(?:fields|include)(?:\[\d*\])?$/;

let readSelection: RequestMapper | undefined;

/** Whether `fields: true` reads this name of a query: either parameter, or an item of it. */
export function isSelectionName(name: string): boolean {
  return NAME.test(name);
}

/** The two parameters, however their lists are spelled. Throws if two spellings disagree. */
export function selectionIn(query: unknown): Selection {
  const sent = Object.entries(Object(query)).filter(([name]) => isSelectionName(name));
  if (!sent.length) return {};
  readSelection ??= requestMapper(mapper({ fields: 'fields?', include: 'include?' }));
  const result = readSelection(Object.fromEntries(sent), { isQuery: true });
  if (!result.ok) throw result.error;
  return result.value as Selection;
}
