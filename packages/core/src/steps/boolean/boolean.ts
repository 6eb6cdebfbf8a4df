import type { Run } from '../../plan/run';
import { refuse } from '../../runtime/fail';
import type { Converter } from '../../types/step';
import { defineConverter } from '../convert/convert';

export interface BooleanConverter extends Converter<boolean> {
  /** Accepts only `true` and `false`. */
  readonly strict: Converter<boolean>;
}

const TRUE = ['true', '1', 'yes', 'y', 't', 'on'];
const FALSE = ['false', '0', 'no', 'n', 'f', 'off'];

const checkBoolean: Run<boolean> = (value, state) =>
  typeof value === 'boolean' ? value : refuse(state, 'invalid_type', value, 'a boolean');

const toBoolean: Run<boolean> = (value, state) => {
  if (typeof value === 'boolean') return value;
  if (typeof value !== 'string' && typeof value !== 'number') return checkBoolean(value, state);
  const word = String(value).toLowerCase();
  if (TRUE.includes(word)) return true;
  if (FALSE.includes(word)) return false;
  return refuse(state, 'invalid_value', value, 'a boolean');
};

function createBoolean(): BooleanConverter {
  const options = { strict: true } as const;
  return Object.assign(
    defineConverter({ name: 'boolean', options: {}, blankIsNull: true }, toBoolean),
    {
      strict: defineConverter({ name: 'boolean', options }, checkBoolean),
    },
  );
}

/**
 * Gives a boolean from a boolean, `1` or `0`, or a word such as `yes` or `OFF`.
 *
 * @example
 * boolean('false'); // false
 */
export const boolean: BooleanConverter = /* @__PURE__ */ createBoolean();
