import type { Selection } from '../selection/model';
import type { Columns, EmbeddedModel, EntityModel, EntityRelation } from './model';

interface Tree {
  [key: string]: Tree | true;
}

interface Rendered {
  readonly select: Tree;
  readonly relations: Tree;
}

const isEmpty = (tree: Tree): boolean => Object.keys(tree).length === 0;

function add(tree: Tree, [key, ...rest]: readonly string[]): void {
  const inner = (tree[key!] ??= rest.length ? {} : true);
  if (rest.length) add(inner as Tree, rest);
}

/** Renders an entity or embedded object, and adds the columns that its relations need to `needed`. */
function renderMembers({ model, columns, nested }: Selection, needed: Columns[]): Rendered {
  const select: Tree = {};
  const relations: Tree = {};
  for (const key of columns) select[key] = true;
  for (const [key, selection] of nested) {
    const member = model.members.get(key)!;
    if (member.kind === 'relation') {
      const { matchedHere, matchedThere } = member as EntityRelation;
      needed.push(matchedHere);
      const inner = renderEntity(selection, matchedThere);
      select[key] = inner.select;
      relations[key] = isEmpty(inner.relations) ? true : inner.relations;
    } else {
      const inner = renderMembers(selection, needed);
      if (isEmpty(inner.select))
        for (const keys of (selection.model as EmbeddedModel).fallbackColumn)
          add(inner.select, keys);
      select[key] = inner.select;
      // TypeORM ignores the nested `select` of a relation in an embedded object, unless the
      // relation is keyed by its full dotted path.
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

function renderEntity(selection: Selection, extra: Columns): Rendered {
  const { required, relationIds } = selection.model as EntityModel;
  const needed = [required, extra];
  const rendered = renderMembers(selection, needed);
  for (const key of relationIds) delete rendered.select[key];
  for (const keys of needed.flat()) add(rendered.select, keys);
  return rendered;
}

/** Builds fresh `select` and `relations`. `select` is never empty, which would fetch everything. */
export function render(selection: Selection): Rendered {
  return renderEntity(selection, (selection.model as EntityModel).requiredOfRoot);
}
