import type { EachNode, EachOptions, Node, Resolve } from '../../../plan/nodes';
import { refusesBlank } from '../../../plan/questions/presence';
import type { Run } from '../../../plan/run';
import { mapList } from '../../../engines/closures/list';
import { defineStep, inside, stepBuilder } from '../../../parse/parts/scope';
import type { Each } from '../../../types/combinators';
import type { AnyStep } from '../../../types/rule';
import { requireLengths } from '../../converters/convert/length';
import { requireOption } from '../../converters/convert/options';
import { mapWithin } from './limits';

function linkEach({ step, limits }: EachNode, resolve: Resolve): Run {
  const run = resolve(step);
  const mapItems: Run = (list, state) => mapList(list, state, run, step.acceptsMissing);
  return limits ? (list, state) => mapWithin(limits, mapItems, list, state) : mapItems;
}

export function eachNode(step: Node, limits?: EachOptions): Node {
  // In a query, `ids=` is a list of one blank item.
  return { kind: 'each', step, limits, blankIsNull: refusesBlank(step), link: linkEach };
}

// The one-parameter overload comes last, so that `steps.map(each)` compiles.
function buildEach<const Item extends AnyStep>(
  step: Item,
  options: EachOptions | undefined,
): Each<Item>;
function buildEach<const Item extends AnyStep>(step: Item): Each<Item>;
function buildEach(step: AnyStep, options?: EachOptions): Each<AnyStep> {
  const { unique, ...lengths } = { ...options };
  requireLengths('each', lengths);
  requireOption('each', [undefined, true, false].includes(unique), 'unique must be a boolean');
  const limits = typeof options === 'object' ? { ...options } : undefined;
  return defineStep((scope, parseStep) => eachNode(parseStep(step, inside(scope)), limits));
}

/**
 * Runs a step on every item of an array, a Set or another iterable, and returns an array.
 *
 * @example
 * mapper({ tags: each(string), lines: ['items', each({ code: 'sku' })] });
 * each(string, { min: 1, max: 10, unique: true });
 */
export const each = /* @__PURE__ */ stepBuilder(buildEach);
