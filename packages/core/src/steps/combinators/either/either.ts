import { allKeys } from '../../../plan/questions/keys-read';
import { withAlternatives } from '../../../errors/alternatives';
import { cut } from '../../../errors/format';
import type { Finding } from '../../../errors/issue';
import type { EitherNode, Node, Resolve } from '../../../plan/nodes';
import { FAILED, type Failed, type Run, type State } from '../../../plan/run';
import { recoveredIn } from '../../../plan/tolerance';
import { failThrown } from '../../../engines/closures/attempt';
import { fail, failWithPartial, mayRecover } from '../../../engines/closures/fail';
import { lengthOf } from '../../../engines/closures/folded-paths';
import { defineStep, malformed, stepBuilder } from '../../../parse/parts/scope';
import type { Branches } from '../../../types/combinators';
import type { AnyStep } from '../../../types/rule';

interface Refusal {
  readonly findings: readonly Finding[];
  readonly partial: unknown;
  readonly depth: number;
}

export function refusalOf(findings: readonly Finding[], partial: unknown): Refusal {
  const depth = Math.max(0, ...findings.map((finding) => lengthOf(finding.sourcePath)));
  return { findings, partial, depth };
}

/** Removes and returns the findings that an alternative added after `mark`. */
export function takeRefusal(state: State, mark: number): Refusal {
  return refusalOf(state.findings.splice(mark), state.partial);
}

/** Under `tolerant`: the first alternative that has a result with the fewest tolerated issues. */
function leastTolerant(refusals: readonly Refusal[]): Refusal | undefined {
  const cost = ({ findings }: Refusal): number => recoveredIn(findings)?.reports.length ?? Infinity;
  const best = refusals.reduce((least, next) => (cost(next) < cost(least) ? next : least));
  return cost(best) < Infinity ? best : undefined;
}

/** Reports the alternative that failed deepest in the value, or all if each failed at the top. */
export function failClosest(state: State, refusals: Refusal[]): Failed {
  const tolerated = leastTolerant(refusals);
  refusals.sort((a, b) => b.depth - a.depth || a.findings.length - b.findings.length);
  const closest = tolerated ?? refusals[0]!;
  if (tolerated || closest.depth) {
    state.findings.push(...closest.findings);
    return failWithPartial(state, closest.partial);
  }
  const findings = refusals.flatMap((refusal) => refusal.findings);
  const texts = [...new Set(findings.map((finding) => finding.text))];
  const telling =
    findings.find((finding) => finding.isServerFault) ??
    findings.find((finding) => finding.code !== 'invalid_type') ??
    findings[0]!;
  const text = cut(texts.join('; '), 400);
  const params = texts.length > 1 ? withAlternatives(telling.params, findings) : telling.params;
  return fail(state, telling.code, text, { ...telling, text, params });
}

/** The steps to try. For a missing value, only those that accept one, if any do. */
export function stepsFor({ steps }: EitherNode, value: unknown): readonly Node[] {
  const forMissing = value === undefined && steps.filter((step) => step.acceptsMissing);
  return forMissing && forMissing.length ? forMissing : steps;
}

function linkEither({ steps }: EitherNode, resolve: Resolve): Run {
  const runs = steps.map(resolve);
  const runsForMissing = steps.filter((step) => step.acceptsMissing).map(resolve);

  // `attempt` is inlined: in a recursive mapper, each extra stack frame is repeated 512 times.
  return (value, state) => {
    const { alternatives = 0, mayRetry } = state;
    const mark = state.findings.length;
    const refusals: Refusal[] = [];
    const tried = value === undefined && runsForMissing.length ? runsForMissing : runs;
    state.alternatives = alternatives + 1;
    try {
      for (const run of tried) {
        state.mayRetry = mayRetry || refusals.length < tried.length - 1;
        let result: unknown;
        try {
          result = run(value, state);
        } catch (cause) {
          result = failThrown(state, cause);
        }
        if (result !== FAILED || !mayRecover(state, mark)) return result;
        refusals.push(takeRefusal(state, mark));
      }
      return failClosest(state, refusals);
    } finally {
      state.alternatives = alternatives;
      state.mayRetry = mayRetry;
      if (!alternatives) state.outcomes = undefined;
    }
  };
}

export function eitherNode(steps: readonly Node[]): EitherNode {
  return {
    kind: 'either',
    steps,
    acceptsMissing: steps.some((step) => step.acceptsMissing),
    blankIsNull: steps.every((step) => step.blankIsNull),
    keysRead: allKeys(steps.map((step) => step.keysRead)),
    link: linkEither,
  };
}

/**
 * Returns the result of the first step that succeeds. Prefer `variant` where a key tells the cases
 * apart: it is faster, and its issues are exact.
 *
 * @example
 * mapper({ id: either(integer, uuid) });
 */
export const either = /* @__PURE__ */ stepBuilder(function either<
  const Steps extends readonly [AnyStep, ...AnyStep[]],
>(...steps: Steps): NoInfer<Branches<Steps[number]>> {
  return defineStep((scope, parseStep) => {
    if (!steps.length) malformed(scope.at, 'either needs at least one step');
    return eitherNode(steps.map((step) => parseStep(step, scope)));
  });
});
