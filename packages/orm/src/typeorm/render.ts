import type { Selection } from '../selection/model';
import type { Columns, EmbeddedModel, EntityModel, EntityRelation } from './model';

interface Tree {
  [key: string]: Tree | true;
}

export interface Rendered {
  readonly select: Tree;
  readonly relations: Tree;
}

const isEmpty = (tree: Tree): boolean => Object.keys(tree).length === 0;

function add(tree: Tree, [key, ...rest]: readonly string[]): void {
  const inner = (tree[key!] ??= rest.length ? {} : true);
  if (rest.length) add(inner as Tree, rest);
}

/** Renders the members of an entity or an embedded object. `needed` gathers what the entity must select besides. */
function renderMembers({ model, columns, nested }: Selection, needed: Columns[]): Rendered {
  const select: Tree = {};
  const relations: Tree = {};
  for (const key of columns) select[key] = true;
  for (const [key, selection] of nested) {
    const member = model.members.get(key)!;
    if (member.kind === 'relation') {
      const { matchedHere, matchedThere } = member as EntityRelation;
      needed.push(matchedHere);
      const inner = render(selection, matchedThere);
      select[key] = inner.select;
      relations[key] = isEmpty(inner.relations) ? true : inner.relations;
    } else {
      const inner = renderMembers(selection, needed);
      if (isEmpty(inner.select))
        for (const keys of (selection.model as EmbeddedModel).standIn) add(inner.select, keys);
      select[key] = inner.select;
      // TypeORM loses the `select` of what lies behind a relation in an embedded object, unless
      // the relation is named by its whole path.
      for (const [path, behind] of Object.entries(inner.relations)) {
        relations[`${key}.${path}`] = behind;
        select[`${key}.${path}`] = inner.select[path]!;
      }
    }
  }
  return { select, relations };
}

/** Only a join can load a relation that is named by a path with dots. */
export function needsJoin(relations: Tree): boolean {
  return Object.entries(relations).some(
    ([key, inner]) => key.includes('.') || (inner !== true && needsJoin(inner)),
  );
}

/** Makes `select` and `relations` anew. An entity's `select` is never empty, which would fetch everything. */
export function render(selection: Selection, matched: Columns = []): Rendered {
  const { required, relationIds } = selection.model as EntityModel;
  const needed = [required, matched];
  const rendered = renderMembers(selection, needed);
  for (const key of relationIds) delete rendered.select[key];
  for (const keys of needed.flat()) add(rendered.select, keys);
  return rendered;
}
