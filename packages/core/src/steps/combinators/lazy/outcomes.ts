import type { Finding } from '../../../errors/issue';
import { FAILED, type Outcomes, type State } from '../../../plan/run';
import { fail, failWithPartial } from '../../../engines/closures/fail';
import { isFolded } from '../../../engines/closures/folded-paths';

// The alternatives of a recursive `either` revisit the same values, doubling the work per level.
// Caching the outcomes keeps it linear, and runs user functions once for each value.

/** Bounds memory: once cached paths total this many keys, a failure keeps only its first issue. */
const MAX_PATH_KEYS = 1_000_000;

class Failure {
  readonly findings: readonly Finding[];
  readonly partial: unknown;

  constructor(findings: readonly Finding[], partial: unknown) {
    this.findings = findings;
    this.partial = partial;
  }
}

/** The cached outcomes of `step`. Context and `redact` affect them, so each pair has its own cache. */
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

/** Valid data fails each alternative before the right one, mostly alike. Equal failures share a copy. */
function copyOf(found: readonly Finding[], outcomes: Outcomes): readonly Finding[] {
  const kept = outcomes.pathKeys < MAX_PATH_KEYS ? found : found.slice(0, 1);
  const signature = kept.some((one) => 'cause' in one || isFolded(one))
    ? undefined
    : JSON.stringify(kept);
  const known = signature && outcomes.refusals.get(signature);
  if (known) return known;

  const copy = kept.map((finding) => ({ ...finding }));
  if (signature && outcomes.pathKeys < MAX_PATH_KEYS) outcomes.refusals.set(signature, copy);
  for (const { path, sourcePath } of kept) outcomes.pathKeys += path.length + sourcePath.length;
  return copy;
}

/** Caches an outcome. `mark` is the number of findings before the step ran. */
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

/** Returns the cached result for a value, or repeats the cached failure. */
export function recall(outcomes: Outcomes, value: unknown, state: State): unknown {
  const outcome = outcomes.byValue.get(value);
  if (!(outcome instanceof Failure)) return outcome;
  for (const finding of outcome.findings) fail(state, finding.code, finding.text, finding);
  return failWithPartial(state, outcome.partial);
}
