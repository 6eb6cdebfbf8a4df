import { describe } from '../../errors/format';
import {
  ISSUE_LIMIT,
  toIssue,
  type Finding,
  type IssueCode,
  type IssueParams,
  type IssueReason,
  type Key,
} from '../../errors/issue';
import { MappingError } from '../../errors/mapping-error';
import { FAILED, type Failed, type State } from '../../plan/run';
import type { SafeResult } from '../../types/mapper';

/** Records an issue at the current value. To quote a source value, use `refuse`, which redacts it. */
export function fail(
  state: State,
  code: IssueCode,
  text: string,
  details?: Partial<Finding>,
): Failed {
  if (!mustStop(state)) state.findings.push({ code, path: [], sourcePath: [], text, ...details });
  state.partial = undefined;
  return FAILED;
}

/** Derives `params` from a phrase: `an email address` becomes `{ expected: 'email' }`. */
function expecting(phrase: string): IssueParams {
  return { expected: phrase.split(' ')[1]!.toLowerCase() };
}

/** Records `cannot convert <value> to <target>: <hint>`, with the value cut or redacted. */
export function refuse(
  state: State,
  code: IssueCode,
  value: unknown,
  target: string,
  hint?: string,
  reason: IssueReason = code === 'invalid_value' ? 'format' : code,
  params: IssueParams = expecting(target),
): Failed {
  const text = `cannot convert ${describe(value, state.redact)} to ${target}`;
  return fail(state, code, hint ? `${text}: ${hint}` : text, { reason, params });
}

export function failExpecting(state: State, expected: string, value: unknown): Failed {
  return fail(state, 'invalid_type', `expected ${expected}, got ${describe(value, state.redact)}`, {
    params: expecting(expected),
  });
}

export const MISSING = 'required value is missing';

export function failMissing(state: State, text = MISSING): Failed {
  return fail(state, 'missing', text);
}

/** Records an issue and aborts the mapping. Continuing would follow every route through a branching cycle. */
export function halt(state: State, code: IssueCode, text: string): Failed {
  fail(state, code, text);
  state.halted = true;
  return FAILED;
}

export function mustStop(state: State): boolean {
  return state.halted === true || state.findings.length >= ISSUE_LIMIT;
}

/** Whether a fallback or alternative may replace a step that failed with the findings from `mark` on. */
export function mayRecover(state: State, mark: number): boolean {
  // Recovering from these would silently drop a forbidden write, or data that is not yet loaded.
  const mustBeSeen = ({ code }: Finding): boolean => code === 'forbidden' || code === 'async_step';
  return !state.halted && !state.findings.slice(mark).some(mustBeSeen);
}

/** Prefixes `key` to the paths of the findings from index `mark` on. Returns the next mark. */
export function placeUnder(state: State, mark: number, key: Key): number {
  for (const finding of state.findings.slice(mark)) {
    finding.path = [key, ...finding.path];
    finding.sourcePath = [key, ...finding.sourcePath];
  }
  return state.findings.length;
}

/** Marks the findings from index `mark` on as server faults. */
export function blameServer(state: State, mark: number): Failed {
  for (const finding of state.findings.slice(mark)) finding.isServerFault = true;
  return FAILED;
}

/** Fails a list or an object, keeping the part that did map. */
export function failWithPartial(state: State, partial: unknown): Failed {
  state.partial = partial;
  return FAILED;
}

export function toError(state: State): MappingError {
  return new MappingError(state.findings.map(toIssue));
}

export function toResult(value: unknown, state: State): SafeResult<unknown> {
  return value === FAILED
    ? { ok: false, error: toError(state), partial: state.partial }
    : { ok: true, value };
}
