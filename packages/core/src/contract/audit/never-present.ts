import { hasAlternatives, ignoresSource } from '../../plan/questions/fields';
import { stepsUpToLoad } from '../../plan/questions/returns-loaded';
import { hasRole } from '../../plan/questions/roles';
import type { Key } from '../../errors/issue';
import { nearKey } from '../../errors/near-key';
import type { Node } from '../../plan/nodes';
import { isWholeSource, type Path } from '../../plan/path';
import { mapSteps } from '../../plan/rewrite';
import { ANY, type SourceLocation } from './location';
import type { AuditNeverPresent } from './report';

/** How often each rule's path was missing, and which paths were found at least once. */
export interface Tries {
  readonly misses: ReadonlyMap<Path, number>;
  readonly found: ReadonlySet<Path>;
}

function keysOf({ keys, items }: Path): (Key | typeof ANY)[] {
  return items ? [...keys, ANY, ...keysOf(items)] : [...keys];
}

/** Finds the first key of the path that no sample has, and suggests a similar key that one has. */
function suggestionFor(path: Path, from: SourceLocation): string | undefined {
  let location = from;
  for (const key of keysOf(path)) {
    const child = location.child(key);
    if (!child.count) {
      const present = [...location.children].flatMap(([name, { count }]) =>
        count && name !== ANY ? [name] : [],
      );
      return typeof key === 'string' ? nearKey(key, present) : undefined;
    }
    location = child;
  }
  return undefined;
}

/** The rules whose path is in no sample. Rules nested in such a rule are not listed. */
export function neverPresent(
  plan: Node,
  root: SourceLocation,
  { misses, found }: Tries,
): AuditNeverPresent[] {
  const rows = new Map<string, AuditNeverPresent>();
  const visited = new Set<Node>();

  function visit(node: Node, location: SourceLocation): Node {
    if (visited.has(node)) return node;
    visited.add(node);
    if (node.kind === 'lazy') return visit(node.target(), location);
    if (node.kind === 'pipe') {
      for (const step of stepsUpToLoad(node.steps)) visit(step, location);
      return node;
    }
    if (node.kind !== 'object') {
      const isList = hasRole(node, 'collection');
      return mapSteps(node, (step) => visit(step, isList ? location.child(ANY) : location));
    }

    for (const field of node.fields) {
      if (field.kind === 'computed' || ignoresSource(field)) continue;
      const satisfied = hasAlternatives(field) && field.paths.find((path) => found.has(path));
      const lacking = satisfied
        ? []
        : field.paths.filter((path) => !found.has(path) && !isWholeSource(path));
      for (const path of lacking) {
        const keys = keysOf(path);
        const { path: sourcePath, count: samplesWithIt } = location.at(keys);
        // A rule that several cases share may find nothing in one of them, and still be right.
        if (samplesWithIt && !keys.some((key) => typeof key === 'number')) continue;
        const suggestion = suggestionFor(path, location);
        const count = Math.max(misses.get(path) ?? 0, rows.get(sourcePath)?.count ?? 0);
        rows.set(sourcePath, { sourcePath, count, ...(suggestion && { suggestion }) });
      }
      if (!lacking.length) visitStep(field.step, satisfied || field.paths[0]!, location);
    }
    return node;
  }

  /** With the path `labels[*].owner`, the step inside `each` reads an owner, not a label. */
  function visitStep(step: Node, { keys, items }: Path, location: SourceLocation): void {
    const inner = step.kind === 'presence' ? step.step : step;
    if (items && inner.kind === 'each') visitStep(inner.step, items, location.at([...keys, ANY]));
    else visit(step, location.at(keys));
  }

  visit(plan, root);
  return [...rows.values()];
}
