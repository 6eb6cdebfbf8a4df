import type { Run } from '../../../plan/run';
import type { Converter, Takes } from '../../../types/step';
import { defineConverter } from '../convert/convert';
import { refuseInput } from '../convert/refusal';

const TARGET = 'an email address';
const MAX_LENGTH = 254;
const SHAPE =
  /^[\p{L}\p{M}\p{N}.!#$%&'*+/=?^_`{|}~-]{1,64}@(?:[\p{L}\p{M}\p{N}-]{1,63}\.)+[\p{L}\p{M}\p{N}-]{2,63}$/u;
/** A misplaced dot, a hyphen at the edge of a domain label, or a numeric top-level domain. */
const FLAW = /^\.|\.[.@]|@(?:.*\.)?-|@.*-(?:\.|$)|\.\d+$/;

const toEmail: Run<string> = (value, state) => {
  if (typeof value !== 'string') return refuseInput(state, 'invalid_type', value, TARGET);
  return value.length <= MAX_LENGTH && SHAPE.test(value) && !FLAW.test(value)
    ? value
    : refuseInput(state, 'invalid_value', value, TARGET);
};

/**
 * Accepts an ordinary email address, in any script, and returns it unchanged.
 *
 * @example
 * email('zoë@example.com'); // 'zoë@example.com'
 */
export const email: Converter<string> & Takes<string> = /* @__PURE__ */ defineConverter(
  { name: 'email', options: {}, blankIsNull: true },
  toEmail,
);
