import { defineStep, stepBuilder } from '../../../parse/parts/scope';
import type { PipeFunction } from '../../../types/chain';
import { parseSteps } from './node';

/**
 * Several steps as one, run from left to right.
 *
 * @example
 * const cents = pipe(number, (amount) => Math.round(amount * 100));
 */
export const pipe: PipeFunction = /* @__PURE__ */ stepBuilder((...steps: unknown[]) =>
  defineStep<never>((scope, parseStep) => parseSteps(steps, scope, parseStep)),
);
