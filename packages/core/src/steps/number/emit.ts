import { js, type Code, type Script } from '../../code/code';
import type { FastTest } from '../../code/unit';
import type { NumberOptions } from '../../plan/converters';

function emitLimits(script: Script, { min, max }: NumberOptions, value: Code): Code {
  const above = min === undefined ? js`` : js` && ${value} >= ${script.constant(min)}`;
  const below = max === undefined ? js`` : js` && ${value} <= ${script.constant(max)}`;
  return js`${above}${below}`;
}

export const isAlreadyNumber: FastTest<'number'> = (script, options, value) =>
  js`${script.constant(Number.isFinite)}(${value})${emitLimits(script, options, value)}`;

export const isAlreadyInteger: FastTest<'integer'> = (script, options, value) =>
  js`${script.constant(Number.isSafeInteger)}(${value})${emitLimits(script, options, value)}`;
