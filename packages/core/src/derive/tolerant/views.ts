import { nodeFinder } from '../../plan/questions/find-node';
import type { ConverterName, ConvertNode } from '../../plan/converters';
import type { Node } from '../../plan/nodes';
import { mapSteps, once } from '../../plan/rewrite';
import { isTolerant } from '../../plan/tolerance';

type Options = Record<string, unknown>;

const WITH_LIMITS: readonly ConverterName[] = ['string', 'number', 'integer', 'date', 'dateOnly'];

/** The converter's options without the limits that a kept value may break, if it has any. */
export function unlimitedOptions({ name, options }: ConvertNode): Options | undefined {
  const { min, max, above, below, pattern, ...others } = options as Options;
  const hasLimits = WITH_LIMITS.includes(name) && (min ?? max ?? above ?? below ?? pattern) != null;
  return hasLimits ? others : undefined;
}

const findLimit = /* @__PURE__ */ nodeFinder((node) =>
  node.kind === 'convert'
    ? unlimitedOptions(node)
    : node.kind === 'each' && (node.limits?.min ?? node.limits?.max) !== undefined,
);

const outlines = /* @__PURE__ */ new WeakMap<Node, Node>();

function outline(node: Node): Node {
  if (node.kind === 'convert') return { ...node, options: unlimitedOptions(node)! };
  const copy = mapSteps(node, withoutKeptLimits);
  if (copy.kind === 'each') return { ...copy, limits: { unique: copy.limits?.unique } };
  // The name identifies one schema, and this one promises less.
  return copy.kind === 'named' ? { ...copy, name: `${copy.name}Tolerant` } : copy;
}

/** A plan that describes the result of a tolerant mapper. It is for JSON Schema, and is never run. */
export function withoutKeptLimits(plan: Node): Node {
  if (!outlines.has(plan)) outlines.set(plan, findLimit(plan) ? outline(plan) : plan);
  return outlines.get(plan)!;
}

const findTolerant = /* @__PURE__ */ nodeFinder(isTolerant);

/** The plan as it was before `tolerant`, at every level. */
export function withoutTolerance(plan: Node): Node {
  if (!findTolerant(plan)) return plan;
  return once((node, again) => (isTolerant(node) ? again(node.step) : mapSteps(node, again)))(plan);
}
