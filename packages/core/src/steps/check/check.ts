import { defineStep, functionAt, malformed, stepBuilder } from '../../template/scope';
import type { Check } from '../../types/combinators';
import { checkNode } from './node';

function buildCheck<Value, Narrowed extends Value, Context = unknown>(
  predicate: (value: Value, context: Context) => value is Narrowed,
  message: string,
): Check<Value, Narrowed>;
function buildCheck<Value, Context = unknown>(
  predicate: (value: Value, context: Context) => boolean,
  message: string,
): Check<Value>;
function buildCheck(predicate: unknown, message: unknown): Check<unknown> {
  return defineStep(({ at }) =>
    checkNode(
      functionAt(at, predicate),
      typeof message === 'string' ? message : malformed(at, 'check needs a message'),
    ),
  );
}

/**
 * Passes the value on if the predicate holds, and gives an issue with `message` if not.
 *
 * @example
 * const even = pipe(integer, check((count) => count % 2 === 0, 'must be even'));
 */
export const check = /* @__PURE__ */ stepBuilder(buildCheck);
