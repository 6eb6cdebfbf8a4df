import { someNode } from '../../plan/questions/search';
import type { Node } from '../../plan/nodes';
import type { State } from '../../plan/run';
import { fail } from '../../engines/closures/fail';
import { isObject, type Fields } from '../../engines/closures/property';

function hasRuleFor(plan: Node, isKey: (key: string) => boolean): boolean {
  return someNode(
    plan,
    (node) =>
      node.kind === 'object' &&
      node.fields.some(
        (field) => field.kind === 'read' && field.paths.some(({ keys }) => isKey(String(keys[0]))),
      ),
  );
}

/** A route reads `a[b]` or `a.b` as one name if a rule has that key. A dictionary's key may be nested instead. */
export function refuseUndeclaredKeys(plan: Node, received: Fields, state: State): void {
  for (const [name, value] of Object.entries(received)) {
    if (!/[[.]/.test(name) || hasRuleFor(plan, (key) => key === name)) continue;
    const isPlainName = !name.includes('[') && !isObject(value);
    if (isPlainName && !hasRuleFor(plan, (key) => name.startsWith(`${key}.`))) continue;
    const details = { path: [name], sourcePath: [name], reason: 'unsendable' };
    fail(state, 'invalid_value', 'this key could be read as a nested one', details);
  }
}
