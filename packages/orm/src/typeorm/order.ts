import type { Selection } from '../selection/model';

/** Adds the columns and relations used in `order`. Unknown keys are left for TypeORM to reject. */
export function withOrder(selection: Selection, order: unknown): Selection {
  if (typeof order !== 'object' || order === null) return selection;
  const { model } = selection;
  const columns = new Set(selection.columns);
  const nested = new Map(selection.nested);
  for (const [key, inner] of Object.entries(order)) {
    const member = model.members.get(key);
    if (!member || inner === undefined) continue;
    if (member.kind === 'column') {
      columns.add(key);
    } else {
      const nothing: Selection = { model: member.target(), columns: new Set(), nested: new Map() };
      nested.set(key, withOrder(nested.get(key) ?? nothing, inner));
    }
  }
  return { model, columns, nested };
}
