import { refuse } from '../engine/fail';
import type { Run } from '../engine/state';
import type { Converter, Writes } from '../types/step';
import { defineConverter } from './define';

const TARGET = 'a JSON value';

const parseJson: Run = (value, state) => {
  if (typeof value !== 'string')
    return refuse(state, 'invalid_type', value, TARGET, 'expected text');
  try {
    return JSON.parse(value);
  } catch {
    // The SyntaxError quotes the source, so it is neither the hint nor the cause.
    return refuse(state, 'invalid_value', value, TARGET, 'invalid syntax');
  }
};

/**
 * Parses JSON text. Follow it with a step that gives the result a type.
 *
 * @example
 * mapper({ tags: ['tags_json', json, each(string)] });
 */
export const json: Converter<unknown> & Writes<string> = /* @__PURE__ */ defineConverter(
  { name: 'json' },
  parseJson,
);
