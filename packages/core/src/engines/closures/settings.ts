import type { Run, State } from '../../plan/run';
import { attempt } from './attempt';

/** What a part of a plan can set for the steps inside it. */
export type RunSettings = Partial<Pick<State, 'context' | 'redact' | 'loneValueIsList'>>;

/** Runs a step on a copy of the state, so that the settings do not leak out of it. */
export function runWith(settings: RunSettings, run: Run): Run {
  return (value, state) => {
    const inner = { ...state, ...settings };
    const result = attempt(run, value, inner);
    state.partial = inner.partial;
    state.halted = inner.halted;
    state.outcomes = inner.outcomes;
    return result;
  };
}
