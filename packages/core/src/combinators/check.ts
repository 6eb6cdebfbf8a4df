import { unlessPromise } from '../engine/call';
import { fail } from '../engine/fail';
import { FAILED, type Run } from '../engine/state';
import type { CheckNode } from '../plan/nodes';
import { defineStep, functionAt, malformed } from '../template/scope';
import type { Check } from '../types/combinators';

function linkCheck({ predicate, message }: CheckNode): Run {
  return (value, state) => {
    const answer = unlessPromise(predicate(value, state.context), state);
    if (answer === FAILED) return FAILED;
    return answer ? unlessPromise(value, state) : fail(state, 'invalid_value', message);
  };
}

/**
 * Passes the value on if the predicate holds, and gives an issue with `message` if not.
 *
 * @example
 * const even = pipe(integer, check((count) => count % 2 === 0, 'must be even'));
 */
export function check<Value, Narrowed extends Value, Context = unknown>(
  predicate: (value: Value, context: Context) => value is Narrowed,
  message: string,
): Check<Value, Narrowed>;
export function check<Value, Context = unknown>(
  predicate: (value: Value, context: Context) => boolean,
  message: string,
): Check<Value>;
export function check(predicate: unknown, message: unknown): Check<unknown> {
  return defineStep(({ at }) => ({
    kind: 'check',
    predicate: functionAt<CheckNode['predicate']>(at, predicate),
    message: typeof message === 'string' ? message : malformed(at, 'check needs a message'),
    link: linkCheck,
  }));
}
