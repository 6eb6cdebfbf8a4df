import { hasRole } from '../../../plan/questions/roles';
import type { Finding, IssueCode } from '../../../errors/issue';
import type { EitherNode, Node, Resolve, WhenNode } from '../../../plan/nodes';
import type { Inverse } from '../../../plan/reversal';
import { stepsOf } from '../../../plan/rewrite';
import type { Run } from '../../../plan/run';
import type { Choose, Trial } from '../../../plan/trials';
import { fail } from '../../../engines/closures/fail';
import { settled } from '../../../engines/closures/promise';
import { isPlainObject } from '../../../engines/closures/property';
import { isSame } from '../../converters/convert/inverse';
import { conflictOf, merge } from '../../object/inverse/merge';
import { whenNode } from '../when/when';
import { triesAllNode } from './all';
import { couldReturn, modelFields } from './could-return';
import { eitherNode } from './either';
import { allHaveRivals } from './twins';

export const NO_BRANCH = 'no branch of its union gives this value';
const SEVERAL_BRANCHES = 'several branches of its union give this value, and write it differently';

export interface ReversedBranch {
  readonly branch: Node;
  readonly inverse: Node;
}

function refusal({ step }: Trial, code: IssueCode, text: string): Trial[] {
  return [{ step, result: undefined, findings: [{ code, path: [], sourcePath: [], text }] }];
}

/** An empty union, which rejects every value, in JSON Schema too. */
function nothing(): EitherNode {
  return { ...eitherNode([]), link: () => (_, state) => fail(state, 'invalid_value', NO_BRANCH) };
}

/** The failures to report if no inverse succeeded, or one was ambiguous or had a server fault. */
function refusalsThatCount(trials: readonly Trial[]): readonly Trial[] | undefined {
  const having = (test: (finding: Finding) => boolean): Trial[] =>
    trials.filter(({ findings }) => findings?.every(test));
  const unsure = having(({ code, isServerFault }) => code === 'ambiguous' || !!isServerFault);
  if (unsure.length) return unsure;
  if (trials.some(({ findings }) => !findings)) return undefined;
  const fitting = having(({ text }) => text !== NO_BRANCH);
  return fitting.length ? fitting : trials;
}

function chooseAgreed(trials: readonly Trial[]): readonly Trial[] {
  const refusals = refusalsThatCount(trials);
  if (refusals) return refusals;
  const [first, ...others] = trials.filter(({ findings }) => !findings) as [Trial, ...Trial[]];
  return others.every(({ result }) => isSame(result, first.result))
    ? [first]
    : refusal(first, 'ambiguous', SEVERAL_BRANCHES);
}

/** Pairs each model key that a branch may return with the source path that it reads. */
function placesByKey(branch: Node, inLists = false, seen = new Set<Node>()): [string, string][] {
  if (seen.has(branch)) return [];
  seen.add(branch);
  if (branch.kind === 'object') {
    return [...modelFields(branch)].map(([key, field]) => [
      key,
      JSON.stringify(field.kind === 'read' ? (field.paths[0]?.keys ?? null) : null),
    ]);
  }
  return hasRole(branch, 'collection') && !(inLists && branch.kind === 'each')
    ? []
    : stepsOf(branch).flatMap((step) => placesByKey(step, inLists, seen));
}

/** A branch that copies any object could have made every model, so it yields to those that declare its keys. */
function choosingDeclared(branches: readonly Node[]): Choose {
  return (trials, model) => {
    const chosen = chooseAgreed(trials);
    if (!chosen[0]?.findings || refusalsThatCount(trials)) return chosen;
    const objects = [model].flat().filter(isPlainObject);
    const declares = (index: number): boolean =>
      placesByKey(branches[index]!, Array.isArray(model)).some(([key]) =>
        objects.some((object) => object[key] !== undefined),
      );
    const written = trials.filter(({ findings }) => !findings);
    const declaring = written.filter((trial) => declares(trials.indexOf(trial)));
    const othersCopy = written.every((one) => declaring.includes(one) || isSame(one.result, model));
    return declaring.length && othersCopy ? chooseAgreed(declaring) : chosen;
  };
}

/** Each branch reverses its part of a merged model. The parts must cover every key, and agree. */
function choosingParts(branches: readonly Node[]): Choose {
  const places = branches.map((branch) => placesByKey(branch));
  return (trials, model) => {
    const parts = trials.filter(({ findings }) => !findings);
    if (!isPlainObject(model) || refusalsThatCount(trials)) return chooseAgreed(trials);

    const written = parts.map((part) => places[trials.indexOf(part)]!);
    for (const key of Object.keys(model)) {
      if (model[key] === undefined) continue;
      const found = written.flatMap((list) => list.find(([one]) => one === key)?.[1] ?? []);
      if (new Set(found).size > 1) return refusal(parts[0]!, 'ambiguous', SEVERAL_BRANCHES);
      // A branch that names no keys, such as a `record`, writes them all.
      if (found.length || written.some((list) => !list.length)) continue;
      const owner = trials.find((_, index) => places[index]!.some(([one]) => one === key));
      return owner ? [owner] : refusal(parts[0]!, 'invalid_value', NO_BRANCH);
    }
    let result = parts[0]!.result;
    for (const part of parts.slice(1)) {
      if (conflictOf(result, part.result)) return refusal(part, 'ambiguous', SEVERAL_BRANCHES);
      result = merge(result, part.result);
    }
    return [{ step: parts[0]!.step, result }];
  };
}

/** Runs the inverse of each branch that could have made the model. They must all write the same source. */
export function reverseBranches(ways: readonly ReversedBranch[], merges = false): Node {
  const otherwise = nothing();
  const steps = ways.map(({ branch, inverse }): Node => {
    const fits = (model: unknown, context: unknown): boolean =>
      couldReturn(branch, model, context, merges);
    // Like `when`, but the test's cache is shared across recursion levels.
    const link = (node: WhenNode, resolve: Resolve): Run => {
      const [run, refuse] = [resolve(node.matched), resolve(node.otherwise)];
      return (model, state) => {
        const { context, trail } = state;
        const isMatch = couldReturn(branch, settled(model), context, merges, trail?.shared);
        return (isMatch ? run : refuse)(model, state);
      };
    };
    return {
      ...whenNode({ keys: [] }, fits, inverse, otherwise),
      acceptsMissing: inverse.acceptsMissing,
      link,
    };
  });
  const choose = (merges ? choosingParts : choosingDeclared)(ways.map(({ branch }) => branch));
  return triesAllNode(steps, { choose, merges });
}

export const reverseEither: Inverse<EitherNode> = ({ steps, fit }, { reverse }) => {
  const ways = steps.map((branch) => ({ branch, inverse: reverse(branch) }));
  if (ways.length === 1) return ways[0]!.inverse;
  return allHaveRivals(steps, (likeness) => likeness === 'twins')
    ? 'the branches of its union give the same models from different sources'
    : reverseBranches(ways, fit?.merges);
};
