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

/** Records an issue at the current value. `text` must not hold a source value: see `refuse`. */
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

/** The noun of a phrase such as `an email address` is what `params` calls the expected kind. */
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

/** Ends the whole mapping. Going on would walk every route through a cycle that branches. */
export function halt(state: State, code: IssueCode, text: string): Failed {
  fail(state, code, text);
  state.halted = true;
  return FAILED;
}

export function mustStop(state: State): boolean {
  return state.halted === true || state.findings.length >= ISSUE_LIMIT;
}

/** Whether another value may stand in for a step that failed with the findings after `mark`. */
export function mayRecover(state: State, mark: number): boolean {
  // Neither is a fault of the value: hiding them would drop a refused write, or data that exists.
  const mustBeSeen = ({ code }: Finding): boolean => code === 'forbidden' || code === 'async_step';
  return !state.halted && !state.findings.slice(mark).some(mustBeSeen);
}

/** Puts each finding after the first `mark` under a list index or dictionary key. Gives the new number of findings. */
export function placeUnder(state: State, mark: number, key: Key): number {
  for (const finding of state.findings.slice(mark)) {
    finding.path = [key, ...finding.path];
    finding.sourcePath = [key, ...finding.sourcePath];
  }
  return state.findings.length;
}

/** Marks each finding after the first `mark` as no fault of the source. */
export function blameServer(state: State, mark: number): Failed {
  for (const finding of state.findings.slice(mark)) finding.isServerFault = true;
  return FAILED;
}

/** Ends a list or an object that had an issue. */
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
