import { cut } from '../../errors/format';
import { textOf } from '../../errors/issue';
import { MappingError } from '../../errors/mapping-error';
import { FAILED, type Failed, type Run, type State } from '../../plan/run';
import { fail, halt } from './fail';
import { PendingError } from './promise';

/** Truncates or redacts a message from user code or another library, since it may quote the source. */
export function foreignText(state: State, text: string, redacted: string): string {
  return state.redact ? redacted : cut(text, 200);
}

/** Records what a step, getter or proxy threw. A `MappingError` keeps its own codes and paths. */
export function failThrown(state: State, cause: unknown): Failed {
  let text = 'the step failed';
  try {
    if (cause instanceof PendingError) return fail(state, 'async_step', cause.message);
    if (cause instanceof MappingError && cause.issues.length) {
      for (const issue of cause.issues) {
        const { code } = issue;
        const quoted = foreignText(state, textOf(issue), `${text} (${code})`);
        fail(state, code, quoted, { ...issue, cause });
      }
      return FAILED;
    }
    const message = typeof cause === 'string' ? cause : (cause as Error).message;
    // A large template can fill the stack before `lazy` has counted to its limit.
    if (
      state.trail &&
      (message === 'too much recursion' ||
        (cause instanceof RangeError && message.includes('call stack')))
    ) {
      return halt(state, 'too_deep', 'nested too deeply for the stack');
    }
    if (typeof message === 'string') text = foreignText(state, message || text, text);
  } catch (error) {
    // Inspecting the thrown value threw in turn, or the stack is still full.
    if (state.trail && error instanceof RangeError)
      return halt(state, 'too_deep', 'nested too deeply for the stack');
  }
  return fail(state, 'step_failed', text, { cause });
}

export function attempt(run: Run, value: unknown, state: State): unknown {
  try {
    return run(value, state);
  } catch (cause) {
    return failThrown(state, cause);
  }
}
