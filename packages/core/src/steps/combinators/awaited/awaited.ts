import { traitsOf } from '../../../plan/questions/traits';
import { requireOption } from '../../converters/convert/options';
import { defineStep, stepBuilder } from '../../../parse/parts/scope';
import type { AwaitedFunction, AwaitedOptions } from '../../../types/async-steps';
import { createRunner, refuseSyncCall } from '../../../mapper/async/runner';

/**
 * Awaits the step's input and its result. At most `concurrency` (default 32) run at once in one mapper
 * call. Call the mapper through `.async`.
 *
 * @example
 * const toFile = mapper({ link: ['key', awaited(signUrl), url], owner: awaited(toProfile) });
 * await toFile.async(row);
 */
export const awaited = /* @__PURE__ */ stepBuilder(
  (step: unknown, options: AwaitedOptions = {}) => {
    const { concurrency: limit = 32, ...unknown } = options;
    const [stray] = Object.keys(unknown);
    requireOption('awaited', stray === undefined, `there is no option ${stray}`);
    const isCount = limit >= 1 && (Number.isInteger(limit) || limit === Infinity);
    requireOption('awaited', isCount, 'concurrency must be a whole number, 1 or more');

    const concurrency = { limit };
    return defineStep((scope, parseStep) => {
      const inner = parseStep(step, scope);
      return {
        kind: 'awaited',
        ...traitsOf(inner),
        isWrapper: true,
        step: inner,
        concurrency,
        createRunner,
        link: refuseSyncCall,
      };
    });
  },
) as AwaitedFunction;
