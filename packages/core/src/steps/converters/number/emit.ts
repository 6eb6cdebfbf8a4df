import { js, type Code, type Script } from '../../../engines/codegen/code/code';
import type { FastTest } from '../../../engines/codegen/code/unit';
import type { NumberOptions } from '../../../plan/converters';
import { isMultiple } from './multiple';

function emitLimits(script: Script, options: NumberOptions, value: Code): Code {
  const limit = (bound: number | undefined, test: (bound: Code) => Code): Code =>
    bound === undefined ? js`` : js` && ${test(script.constant(bound))}`;
  return js`${[
    limit(options.min, (min) => js`${value} >= ${min}`),
    limit(options.max, (max) => js`${value} <= ${max}`),
    limit(options.above, (above) => js`${value} > ${above}`),
    limit(options.below, (below) => js`${value} < ${below}`),
    limit(options.multipleOf, (step) => js`${script.constant(isMultiple)}(${value}, ${step})`),
  ]}`;
}

export const isAlreadyNumber: FastTest<'number'> = (script, options, value) =>
  js`${script.constant(Number.isFinite)}(${value})${emitLimits(script, options, value)}`;

export const isAlreadyInteger: FastTest<'integer'> = (script, options, value) =>
  js`${script.constant(Number.isSafeInteger)}(${value})${emitLimits(script, options, value)}`;
