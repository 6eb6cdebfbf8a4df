import type { Key } from '../../../errors/issue';
import type { CheckOptions } from '../../../plan/nodes';
import { isPlainObject } from '../../../engines/closures/property';
import { defineStep, functionAt, malformed, stepBuilder } from '../../../parse/parts/scope';
import type { AsyncCheck, Check } from '../../../types/combinators';
import type { WaitingCall } from '../../../types/async-steps';
import { checkNode } from './node';

export function optionsAt(at: readonly Key[], options: unknown = {}): CheckOptions {
  if (isPlainObject(options)) {
    const { reason = 'check', params = {} } = options;
    // Frozen, because all issues from this check share the object.
    if (typeof reason === 'string' && isPlainObject(params))
      return { reason, params: Object.freeze({ ...params }) };
  }
  return malformed(at, 'the options of check are { reason: text, params: object }');
}

function buildCheck<Value, Narrowed extends Value, Context = unknown>(
  predicate: (value: Value, context: Context) => value is Narrowed,
  message: string,
  options?: CheckOptions,
): Check<Value, Narrowed>;
function buildCheck<Value, Context = unknown>(
  predicate: (value: Value, context: Context) => boolean,
  message: string,
  options?: CheckOptions,
): Check<Value>;
function buildCheck<Value, Context = unknown>(
  predicate: (value: Value, context: Context, call: WaitingCall) => PromiseLike<boolean> | boolean,
  message: string,
  options?: CheckOptions,
): AsyncCheck<Value>;
function buildCheck(predicate: unknown, message: unknown, options?: unknown): object {
  return defineStep(({ at }) =>
    checkNode(
      functionAt(at, predicate),
      typeof message === 'string' ? message : malformed(at, 'check needs a message'),
      optionsAt(at, options),
    ),
  );
}

/**
 * Returns the value if it passes the predicate, and otherwise reports an issue with `message`.
 *
 * @example
 * const even = pipe(integer, check((count) => count % 2 === 0, 'must be even'));
 * check((count: number) => count % 2 === 0, 'must be even', { reason: 'odd' });
 */
export const check = /* @__PURE__ */ stepBuilder(buildCheck);
