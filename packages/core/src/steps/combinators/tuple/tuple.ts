import type { Node, Resolve, TupleNode } from '../../../plan/nodes';
import type { Run } from '../../../plan/run';
import { failMissing } from '../../../engines/closures/fail';
import { mapList, type ItemRun } from '../../../engines/closures/list';
import { defineStep, inside, stepBuilder } from '../../../parse/parts/scope';
import type { Tuple } from '../../../types/combinators';
import type { AnyStep } from '../../../types/rule';
import { requireOption } from '../../converters/convert/options';
import { mapWithin } from '../each/limits';

export interface TupleOptions<Min extends number = number, Rest = AnyStep> {
  /** The minimum number of items. Defaults to the number of steps. */
  readonly min?: Min;
  /** The step for any further items. Without it, further items are an issue. */
  readonly rest?: Rest;
}

export function lengthsOf({ steps, min, rest }: TupleNode): { min: number; max?: number } {
  return { min, max: rest ? undefined : steps.length };
}

/** Runs the step for an item's position. The caller must have checked the list's length. */
export function linkPlaces({ steps, rest }: TupleNode, resolve: (step: Node) => Run): ItemRun {
  const runs = steps.map((step) => resolve(step));
  const runRest = rest && resolve(rest);
  return (item, state, index) => (runs[index] ?? runRest!)(item, state);
}

function linkTuple(node: TupleNode, resolve: Resolve): Run {
  const lengths = lengthsOf(node);
  const runPlace = linkPlaces(node, (step) => {
    const run = resolve(step);
    return step.acceptsMissing
      ? run
      : (item, state) => (item === undefined ? failMissing(state) : run(item, state));
  });
  const mapItems: Run = (list, state) => mapList(list, state, runPlace, true);
  return (list, state) => mapWithin(lengths, mapItems, list, state);
}

/**
 * Maps a list with one step per position. The first `min` items are required (by default, all).
 * Further items are an issue, unless `rest` provides a step for them.
 *
 * @example
 * mapper({ position: tuple([number, number, number], { min: 2 }) }); // [number, number, number?]
 * tuple([string], { rest: integer }); // [string, ...number[]]
 */
export const tuple = /* @__PURE__ */ stepBuilder(function tuple<
  const Steps extends readonly AnyStep[],
  const Min extends number = Steps['length'],
  const Rest extends AnyStep = never,
>(steps: Steps, options?: TupleOptions<Min, Rest>): NoInfer<Tuple<Steps, Min, Rest>> {
  requireOption('tuple', Array.isArray(steps), 'give it a list of steps');
  const { min = steps.length, rest, ...unknown } = options ?? {};
  for (const key in unknown) requireOption('tuple', false, `unknown option ${key}`);
  requireOption('tuple', Number.isInteger(min) && min >= 0, 'min must be an integer, 0 or more');
  requireOption(
    'tuple',
    min <= steps.length || rest !== undefined,
    'min is more than the number of steps, and there is no rest',
  );
  return defineStep((scope, parseStep) => ({
    kind: 'tuple',
    // `Array.from`, because `map` skips holes in a sparse array.
    steps: Array.from(steps, (step) => parseStep(step, inside(scope))),
    min,
    rest: rest === undefined ? undefined : parseStep(rest, inside(scope)),
    link: linkTuple,
  }));
});
