import type { EachNode, Node, Resolve } from '../../plan/nodes';
import type { Run } from '../../plan/run';
import { mapList } from '../../runtime/list';
import { defineStep, inside, stepBuilder } from '../../template/scope';
import type { Each } from '../../types/combinators';
import type { AnyStep } from '../../types/rule';

function linkEach({ step }: EachNode, resolve: Resolve): Run {
  const run = resolve(step);
  return (list, state) => mapList(list, state, run, step.takesMissing);
}

export function eachNode(step: Node): Node {
  return { kind: 'each', step, link: linkEach };
}

/**
 * Runs a step on every item of an array, a Set or another iterable, and gives an array.
 *
 * @example
 * mapper({ tags: each(string), lines: ['items', each({ code: 'sku' })] });
 */
export const each = /* @__PURE__ */ stepBuilder(function each<const Item extends AnyStep>(
  step: Item,
): Each<Item> {
  return defineStep((scope, parseStep) => eachNode(parseStep(step, inside(scope))));
});
