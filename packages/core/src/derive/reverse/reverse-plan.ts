import { mapperNode, pipeNode, presenceNode } from '../../plan/build';
import type {
  FallbackNode,
  LazyNode,
  Node,
  ObjectNode,
  Predicate,
  PresenceNode,
} from '../../plan/nodes';
import type { Path } from '../../plan/path';
import { isDefault } from '../is-default';
import { readFields } from '../read-fields';
import { chain } from './chain';
import { reverseConverter } from './converters';
import { irreversible } from './irreversible';
import { place, type Move } from './place';
import { reverseVariant } from './variant';

type At = readonly string[];

function both(outer?: Predicate, inner?: Predicate): Predicate | undefined {
  if (!outer || !inner) return outer ?? inner;
  return (source, context) => outer(source, context) === true && inner(source, context);
}

/** The model has a value wherever there was a default, unless the default is `null` or absent. */
function reversePresence(node: PresenceNode | FallbackNode, step: Node): Node {
  const { makeDefault } = node;
  const words = node.kind === 'presence' ? node : undefined;
  const isOptional = makeDefault ? isDefault(makeDefault, undefined) : words?.omitsMissing;
  const keepsNull = words?.keepsNull || isDefault(makeDefault, null);
  // Under `missing: 'omit'`, a copy hands `null` on. Elsewhere it is how `absent: 'null'` writes none.
  const omitsNull = isOptional && (words?.omitsNull || step.kind !== 'copy');
  if (!isOptional && !keepsNull) return step;
  return presenceNode(step, { omitsMissing: isOptional, omitsNull, keepsNull });
}

/** Gives the plan that leads from the model back to the source. `omit` holds paths in the model. */
export function reversePlan(plan: Node, omit: readonly string[]): Node {
  const unused = new Set(omit);
  const finished = new Map<Node, Node>();
  const underWay = new Map<Node, { result?: Node }>();

  function movesOf(
    node: ObjectNode,
    at: At,
    parent: Pick<Move, 'from' | 'mayWrite'>,
    to: Path['keys'],
  ): Move[] {
    const read = readFields(node);
    return node.fields.flatMap((field): Move[] => {
      const here = [...at, field.key];
      const isOmitted = omit.includes(here.join('.'));
      if (isOmitted) unused.delete(here.join('.'));
      if (isOmitted || field.kind === 'computed' || !read.includes(field)) return [];
      if (field.isPatch)
        throw new TypeError('Cannot reverse a partial mapper. Write partial(reverse(m))');
      if (field.gathers) irreversible(here, 'it is made from several paths');

      const path = field.paths[0]!;
      const move: Move = {
        at: here,
        from: [...parent.from, field.key],
        to: { ...path, keys: [...to, ...path.keys] },
        step: () => reverse(field.step, here),
        mayWrite: both(parent.mayWrite, field.mayWrite ?? field.isVisible),
      };
      let inner = field.step;
      while (inner.kind === 'mapper' && !(inner.bound ?? inner.encode) && !inner.redact)
        inner = inner.step;
      const template = inner;
      if (template.kind !== 'object' || path.items) return [move];
      return [{ ...move, parts: () => movesOf(template, here, move, move.to.keys) }];
    });
  }

  function reverseLazy(node: LazyNode, at: At): Node {
    // Reversed now, so that a rule that cannot be undone throws now.
    const target = underWay.get(node.target()) ?? { result: reverse(node.target(), at) };
    return { ...node, target: () => target.result! };
  }

  function reverseNode(node: Node, at: At): Node | string {
    const inner = (step: Node): Node => reverse(step, at);
    switch (node.kind) {
      case 'copy':
      case 'check':
        return pipeNode([]);
      case 'convert':
        return reverseConverter(node);
      case 'each':
      case 'record':
        return { ...node, step: inner(node.step) };
      case 'presence':
      case 'fallback':
        return reversePresence(node, inner(node.step));
      case 'pipe': {
        const steps = node.steps.map(inner).reverse();
        return chain(steps, steps.at(-1)!);
      }
      case 'mapper':
        return (
          node.encode ?? mapperNode(inner(node.step), { redact: node.redact, bound: node.bound })
        );
      case 'lazy':
        return reverseLazy(node, at);
      case 'object':
        return place(movesOf(node, at, { from: [] }, []));
      case 'variant':
        return reverseVariant(node, inner);
      case 'either':
      case 'when':
        return `the model does not say which step of its ${node.kind} made it`;
      default:
        return 'a function or a schema has no inverse';
    }
  }

  function reverse(node: Node, at: At): Node {
    // A mapper that is used in two places may have a field omitted in only one.
    const prefix = at.map((key) => `${key}.`).join('');
    const isShared = !omit.some((path) => path.startsWith(prefix));
    if (isShared && finished.has(node)) return finished.get(node)!;

    const slot: { result?: Node } = {};
    const outer = underWay.get(node);
    underWay.set(node, slot);
    const result = reverseNode(node, at);
    if (typeof result === 'string') irreversible(at, result);
    if (outer) underWay.set(node, outer);
    else underWay.delete(node);
    if (isShared) finished.set(node, result);
    return (slot.result = result);
  }

  const reversed = reverse(plan, []);
  for (const path of unused)
    throw new TypeError(`Cannot omit "${path}": the model has no such field`);
  return reversed;
}
