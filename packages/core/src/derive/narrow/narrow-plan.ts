import { someNode } from '../../plan/questions/search';
import { hasFieldOnRequest } from '../../plan/questions/fields';
import type { CallNode, MakeDefault, Node, PipeNode } from '../../plan/nodes';
import { mapSteps } from '../../plan/rewrite';
import { callNode } from '../../steps/combinators/call/call';
import { pipeNode } from '../../steps/combinators/pipe/node';
import { classMixesFields } from './narrow-class';
import { keysMappedWhole, narrowFields, selectKeys } from './narrow-object';
import { cuts, uncut, USUAL, type Selection } from './selection';
import { shapingIndex, templatesOf } from './shape';
import { trimOf, type Trim } from './trim';
import { isTrimmedObject, trimFurther, trimmedObject } from './trimmed-object';
import { inTwoPasses, isDecision, isTwoPass } from './two-passes';

type Narrow = (node: Node, selection: Selection) => Node;

function trimDefault(make: MakeDefault, trim: Trim): MakeDefault {
  return Object.assign(() => trim(make()), { isConstant: make.isConstant });
}

function narrowPipe(node: PipeNode, selection: Selection, narrow: Narrow): Node {
  const shaping = shapingIndex(node);
  return pipeNode(
    node.steps.map((step, index) => narrow(step, index === shaping ? selection : USUAL)),
  );
}

function prune(node: Node, selection: Selection, narrow: Narrow): Node {
  if (node.kind === 'pipe') return narrowPipe(node, selection, narrow);
  // A name and an encoder describe the full shape, so they are dropped.
  if (node.kind === 'named' || node.kind === 'codec') return narrow(node.step, selection);
  if (node.kind === 'call' && node.shapedLike) {
    return { ...node, shapedLike: narrow(node.shapedLike, selection) };
  }
  if (node.kind === 'object') {
    return node.reshape ? node : narrowFields(selectKeys(node, selection), selection, narrow);
  }
  const pruned = mapSteps(node, (step) => narrow(step, selection));
  return 'makeDefault' in pruned && pruned.makeDefault
    ? { ...pruned, makeDefault: trimDefault(pruned.makeDefault, trimOf([node], selection)) }
    : pruned;
}

/** Whether removing rules would change the node's other values, or it has no rules to remove. */
function mustRunWhole(node: Node): boolean {
  if (node.kind === 'pipe' && shapingIndex(node) < node.steps.length - 1) return true;
  if (node.kind === 'object' && classMixesFields(node)) return true;
  // With fewer rules, a value could pass that the whole mapper refuses.
  if (isDecision(node) || isTwoPass(node)) return true;
  return node.kind === 'call' || !templatesOf([node]).length;
}

/** Rewrites a node once for each selection, so that a recursive plan stays finite. */
function remembering(rewrite: Narrow): Narrow {
  const results = new WeakMap<Selection, WeakMap<Node, Node>>();
  return (node, given) => {
    const selection = given.keepsRest && !given.named.size ? USUAL : given;
    const byNode = results.get(selection) ?? new WeakMap<Node, Node>();
    results.set(selection, byNode);
    if (!byNode.has(node)) {
      const isUnchanged = selection === USUAL && !someNode(node, hasFieldOnRequest);
      byNode.set(node, isUnchanged ? node : rewrite(node, selection));
    }
    return byNode.get(node)!;
  };
}

/** A plan that describes the selected shape. Never run it: its values could be wrong. */
const outline: Narrow = /* @__PURE__ */ remembering((node, selection) =>
  prune(node, selection, outline),
);

/** Runs `step`, which maps more of `node` than is selected, and trims its result. */
function thenTrim(step: Node, node: Node, selection: Selection): Node {
  if (step.kind === 'object' && !step.reshape) {
    return trimmedObject(step, outline(node, selection), selection);
  }
  const trim = callNode(trimOf([node], selection)) as CallNode;
  return pipeNode([step, { ...trim, shapedLike: outline(node, selection) }]);
}

/** Returns the plan that maps only the selected part of `node`. */
export const narrowPlan: Narrow = /* @__PURE__ */ remembering((node, selection) => {
  if (isTrimmedObject(node) && cuts(selection)) return trimFurther(node, selection, outline);
  if (cuts(selection) && mustRunWhole(node)) {
    return thenTrim(narrowPlan(node, uncut(selection)), node, selection);
  }
  if (isTwoPass(node)) return { ...node, step: prune(node.step, selection, narrowPlan) };
  if (isDecision(node) && selection.request) {
    return inTwoPasses(prune(node, selection, narrowPlan), selection.request);
  }
  if (node.kind !== 'object' || node.reshape) return prune(node, selection, narrowPlan);
  const selected = selectKeys(node, selection);
  const whole = keysMappedWhole(selected, selection);
  const step = narrowFields(selected, selection, narrowPlan, whole);
  return whole.size ? thenTrim(step, node, selection) : step;
});
