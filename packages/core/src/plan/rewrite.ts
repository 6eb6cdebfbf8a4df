import type { LazyNode, Node, ObjectNode } from './nodes';

export type Rewrite = (node: Node) => Node;

/** A `lazy` node whose target is rewritten when it is first asked for. */
function withTarget(node: LazyNode, rewrite: Rewrite): Node {
  let target: Node | undefined;
  return { ...node, target: () => (target ??= rewrite(node.target())) };
}

/** A copy of `node` with each direct child rewritten. */
export function mapSteps(node: Node, rewrite: Rewrite): Node {
  switch (node.kind) {
    case 'each':
    case 'fallback':
    case 'annotated':
    case 'awaited':
    case 'bound':
    case 'codec':
    case 'named':
    case 'redacted':
    case 'otherKeys':
    case 'presence':
    case 'record':
      return { ...node, step: rewrite(node.step) };
    case 'either':
    case 'pipe':
      return { ...node, steps: node.steps.map((step) => rewrite(step)) } as Node;
    case 'tuple':
      return {
        ...node,
        steps: node.steps.map((step) => rewrite(step)),
        rest: node.rest && rewrite(node.rest),
      };
    case 'lazy':
      return withTarget(node, rewrite);
    case 'object':
      return {
        ...node,
        fields: node.fields.map((field) =>
          field.step ? { ...field, step: rewrite(field.step) } : field,
        ),
      };
    case 'variant':
      return {
        ...node,
        cases: new Map([...node.cases].map(([tag, step]) => [tag, rewrite(step)])),
        otherwise: node.otherwise && rewrite(node.otherwise),
      };
    case 'when':
      return { ...node, matched: rewrite(node.matched), otherwise: rewrite(node.otherwise) };
    case 'call':
    case 'check':
    case 'convert':
    case 'copy':
    case 'load':
    case 'schema':
      return node;
  }
}

/** Rewrites each node once, so that a recursive plan stays finite and its cycles are still seen. */
export function once(rewrite: (node: Node, again: Rewrite) => Node): Rewrite {
  const results = new Map<Node, Node>();
  const again: Rewrite = (node) => {
    if (!results.has(node)) results.set(node, rewrite(node, again));
    return results.get(node)!;
  };
  return again;
}

/** The properties under which a node holds the steps that it runs. */
interface Children {
  readonly step?: Node;
  readonly steps?: readonly Node[];
  readonly rest?: Node;
  readonly fields?: ObjectNode['fields'];
  readonly cases?: ReadonlyMap<string, Node>;
  readonly matched?: Node;
  readonly otherwise?: Node;
}

/**
 * The direct children of a node. For `lazy`, this evaluates its target. It does not use `mapSteps`,
 * which would then be in every bundle; a test keeps the two in agreement.
 */
export function stepsOf(node: Node): Node[] {
  if (node.kind === 'lazy') return [node.target()];
  const parent = node as Children;
  return [
    parent.step,
    parent.steps,
    parent.rest,
    parent.fields?.map((field) => field.step),
    [...(parent.cases?.values() ?? [])],
    parent.matched,
    parent.otherwise,
  ]
    .flat()
    .filter((child) => !!child);
}
