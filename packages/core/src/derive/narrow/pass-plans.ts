import { followingAwaited } from '../../plan/questions/leading-awaited';
import type { Field } from '../../plan/fields';
import type { AnnotatedNode, Node } from '../../plan/nodes';
import { mapSteps, once, type Rewrite } from '../../plan/rewrite';
import { pipeNode } from '../../steps/combinators/pipe/node';
import { keepingResults, keepsResults } from './kept-results';
import { isCounter } from './record-limit';

/** The plans for the two passes over a decision (see `isDecision`). */
interface PassPlans {
  /** Without the fields that were asked for. */
  readonly usual: Node;
  readonly full: Node;
}

function callsFunction(node: Node): boolean {
  if (node.kind === 'awaited') return node.step.kind === 'check' || callsFunction(node.step);
  return node.kind === 'call' || node.kind === 'schema';
}

/** `many` produces a one-shot iterable. Both passes read it, so collect it into an array. */
function rereadable(node: Node): Node {
  if (node.kind !== 'call' || !node.onlyLists) return node;
  return {
    ...node,
    call: (items, context) => [...(node.call(items, context) as Iterable<unknown>)],
  };
}

function plannerFor(request: object): (decision: Node) => PassPlans {
  /** Like `mapSteps`, but a requested field is not rewritten: `change` is merged into it. */
  const mapUsualSteps = (node: Node, rewrite: Rewrite, change?: Partial<Field>): Node => {
    if (node.kind !== 'object') return mapSteps(node, rewrite);
    const fields = node.fields.map((field): Field => {
      if (field.requestedBy === request) return { ...field, ...change } as Field;
      return field.step ? { ...field, step: rewrite(field.step) } : field;
    });
    return { ...node, fields };
  };
  // Nodes already rewritten for an outer decision's second pass. Nested decisions reuse them.
  const ready = new WeakSet<Node>();

  const withKeptResults = once((node, again) => {
    if (ready.has(node) || keepsResults(node)) return node;
    if (callsFunction(node)) return keepingResults(rereadable(node));
    if (node.kind !== 'pipe') return mapUsualSteps(node, again);
    // An `awaited` step must receive a function's promise directly.
    const steps = node.steps.map((step, index) =>
      followingAwaited(step, node.steps[index + 1]) ? step : again(step),
    );
    return pipeNode(steps);
  });

  const withoutRequested = once((node, again) =>
    'request' in node && node.request === request
      ? again((node as AnnotatedNode).step)
      : mapUsualSteps(node, again, { isOnRequest: true }),
  );

  // The first pass has counted all records but those under the fields that were asked for.
  const withoutRecount = once((node, again) => {
    if (ready.has(node)) return node;
    const result = isCounter(node) ? again(node.step) : mapUsualSteps(node, again);
    // An unchanged node is shared with plans that still need rewriting, so is not marked.
    if (result !== node) ready.add(result);
    return result;
  });

  return (decision) => {
    const keeping = withKeptResults(decision);
    return { usual: withoutRequested(keeping), full: withoutRecount(keeping) };
  };
}

const planners = /* @__PURE__ */ new WeakMap<object, ReturnType<typeof plannerFor>>();

/** All decisions of one selection share the plans of the steps that they have in common. */
export function plansOfPasses(decision: Node, request: object): PassPlans {
  if (!planners.has(request)) planners.set(request, plannerFor(request));
  return planners.get(request)!(decision);
}
