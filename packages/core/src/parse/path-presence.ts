import type { Node } from '../plan/nodes';
import type { Path } from '../plan/path';
import { pipeNode } from '../steps/combinators/pipe/node';
import { presenceNode } from '../steps/combinators/presence/node';

/** Like `withPathPresence` for the part of a path after `[*]`: its `?` moves into the step's `each`, if any. */
function withItemPresence(items: Path, step: Node, lenient: boolean): [Path, Node] {
  if (step.kind === 'pipe') {
    const [path, first] = withItemPresence(items, step.steps[0], lenient);
    return [path, pipeNode([first, ...step.steps.slice(1)])];
  }
  if (step.kind === 'presence' || step.kind === 'annotated') {
    const [path, inner] = withItemPresence(items, step.step, lenient);
    return [path, { ...step, step: inner }];
  }
  if (step.kind !== 'each') {
    const deeper = items.items && withItemPresence(items.items, step, lenient)[0];
    return [{ ...items, omitsMissing: items.omitsMissing || lenient, items: deeper }, step];
  }
  const [path, item] = withPathPresence(items, step.step, lenient);
  const each = lenient ? presenceNode(item, { omitsMissing: true }) : item;
  // `each` reports a missing item itself, and can then continue with the other items.
  return [
    { ...path, omitsMissing: true },
    { ...step, step: each },
  ];
}

/**
 * Turns each `?` of a path into an `optional` around the step that receives that value. That way
 * `nullable` and `withDefault` on the step still apply, for fields and list items alike.
 */
export function withPathPresence(path: Path, step: Node, lenient: boolean): [Path, Node] {
  const [items, inner] = path.items
    ? withItemPresence(path.items, step, lenient)
    : [undefined, step];
  return [
    { keys: path.keys, items },
    path.omitsNull ? presenceNode(inner, { omitsMissing: true, omitsNull: true }) : inner,
  ];
}
