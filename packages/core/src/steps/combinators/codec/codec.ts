import { defineStep, inside, stepBuilder } from '../../../parse/parts/scope';
import type { Output } from '../../../types/output';
import type { AnyStep } from '../../../types/rule';
import type { Step, Wraps, Writes } from '../../../types/step';
import { wrap } from '../wrapper/wrapper';

/**
 * A step that `reverse` can undo: `decode` maps the source's value, and `encode` writes it back.
 *
 * @example
 * const cents = codec(pipe(integer, (count) => count / 100), (amount) => Math.round(amount * 100));
 */
export const codec = /* @__PURE__ */ stepBuilder(function codec<
  const Decode extends AnyStep,
  Written,
  Context = unknown,
>(
  decode: Decode,
  encode: (value: NoInfer<Output<Decode>>, context: Context) => Written,
): NoInfer<Step<Output<Decode>> & Wraps<Decode> & Writes<Written>> {
  return defineStep((scope, parseStep) => {
    const step = parseStep(decode, scope);
    return wrap(step, { kind: 'codec', encode: parseStep(encode, inside(scope)) });
  });
});
