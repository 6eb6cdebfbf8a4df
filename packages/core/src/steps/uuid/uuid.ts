import type { Run } from '../../plan/run';
import { refuse } from '../../runtime/fail';
import type { Converter } from '../../types/step';
import { defineConverter } from '../convert/convert';

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

const toUuid: Run<string> = (value, state) => {
  if (typeof value !== 'string') return refuse(state, 'invalid_type', value, 'a UUID');
  return UUID.test(value) ? value.toLowerCase() : refuse(state, 'invalid_value', value, 'a UUID');
};

/**
 * Gives a hyphenated UUID of any version in lower case.
 *
 * @example
 * uuid('0193F1C2-7B3A-7C11-9D4E-5A6B7C8D9E0F'); // '0193f1c2-7b3a-7c11-9d4e-5a6b7c8d9e0f'
 */
export const uuid: Converter<string> = /* @__PURE__ */ defineConverter(
  { name: 'uuid', options: {}, blankIsNull: true },
  toUuid,
);
