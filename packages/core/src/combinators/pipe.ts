import { parseSteps } from '../template/parse';
import { defineStep } from '../template/scope';
import type { PipeFunction } from '../types/chain';

/**
 * Several steps as one, run from left to right.
 *
 * @example
 * const cents = pipe(number, (amount) => Math.round(amount * 100));
 */
export const pipe: PipeFunction = (...steps: unknown[]) =>
  defineStep<never>((scope) => parseSteps(steps, scope));
