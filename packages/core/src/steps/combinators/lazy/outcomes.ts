import type { Finding } from '../../../errors/issue';
import { FAILED, type Outcomes, type State } from '../../../plan/run';
import { fail, failWithPartial } from '../../../engines/closures/fail';
import { isFolded } from '../../../engines/closures/folded-paths';

// The alternatives of a recursive `either` meet the same values again, twice as often with each
// level. Remembering the outcome keeps that linear, and runs user functions once for each value.

/** Each level of a failure holds the paths of all below it. Past this many keys, only a first issue is kept. */
const MAX_PATH_KEYS = 1_000_000;

class Failure {
  readonly findings: readonly Finding[];
  readonly partial: unknown;

  constructor(findings: readonly Finding[], partial: unknown) {
    this.findings = findings;
    this.partial = partial;
  }
}

/** What `step` has given so far under the settings of `state`, which decide its results and messages. */
export function outcomesOf(step: object, state: State): Outcomes {
  const { context, redact } = state;
  const all = (state.outcomes ??= []);
  let outcomes = all.find(
    (one) => one.step === step && Object.is(one.context, context) && one.redact === redact,
  );
  if (!outcomes) {
    outcomes = { step, context, redact, byValue: new Map(), refusals: new Map(), pathKeys: 0 };
    all.push(outcomes);
  }
  return outcomes;
}

/** Good data is refused by each alternative before the right one, mostly in the same words. Those share one copy. */
function copyOf(found: readonly Finding[], outcomes: Outcomes): readonly Finding[] {
  const kept = outcomes.pathKeys < MAX_PATH_KEYS ? found : found.slice(0, 1);
  const words = kept.some((one) => 'cause' in one || isFolded(one))
    ? undefined
    : JSON.stringify(kept);
  const known = words && outcomes.refusals.get(words);
  if (known) return known;

  const copy = kept.map((finding) => ({ ...finding }));
  if (words && outcomes.pathKeys < MAX_PATH_KEYS) outcomes.refusals.set(words, copy);
  for (const { path, sourcePath } of kept) outcomes.pathKeys += path.length + sourcePath.length;
  return copy;
}

/** `mark` is how many issues there were before the step ran. A success takes no more room than its entry. */
export function remember(
  outcomes: Outcomes,
  value: unknown,
  result: unknown,
  state: State,
  mark: number,
): void {
  const outcome =
    result === FAILED
      ? new Failure(copyOf(state.findings.slice(mark), outcomes), state.partial)
      : result;
  outcomes.byValue.set(value, outcome);
}

/** Gives the result for a value that is known, or fails as the step did. */
export function recall(outcomes: Outcomes, value: unknown, state: State): unknown {
  const outcome = outcomes.byValue.get(value);
  if (!(outcome instanceof Failure)) return outcome;
  for (const finding of outcome.findings) fail(state, finding.code, finding.text, finding);
  return failWithPartial(state, outcome.partial);
}
