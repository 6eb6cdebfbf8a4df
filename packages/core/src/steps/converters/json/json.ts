import type { Run } from '../../../plan/run';
import type { Converter, Takes, Writes } from '../../../types/step';
import { defineConverter } from '../convert/convert';
import { refuseInput } from '../convert/refusal';

const TARGET = 'a JSON value';

const MAX_DEPTH = 512;

/** Checked first, because `JSON.parse` would spend seconds on megabytes of brackets. */
function isTooDeep(text: string): boolean {
  let depth = 0;
  let isInString = false;
  for (let at = 0; at < text.length && depth <= MAX_DEPTH; at++) {
    const character = text[at];
    if (character === '"') isInString = !isInString;
    else if (character === '\\') at++;
    else if (isInString) continue;
    else if (character === '[' || character === '{') depth++;
    else if (character === ']' || character === '}') depth--;
  }
  return depth > MAX_DEPTH;
}

/** Drivers parse a JSON column themselves, and return a BLOB as bytes. */
function hintForNoText(value: unknown): string {
  if (ArrayBuffer.isView(value)) return 'decode it first';
  const isParsed = typeof value === 'object' && value !== null;
  return isParsed ? 'expected text; if it is parsed already, leave out json' : 'expected text';
}

const parseJson: Run = (value, state) => {
  if (typeof value !== 'string') {
    return refuseInput(state, 'invalid_type', value, TARGET, hintForNoText(value));
  }
  if (value.length > MAX_DEPTH && isTooDeep(value)) {
    return refuseInput(state, 'too_deep', value, TARGET, `nested past ${MAX_DEPTH} levels`);
  }
  try {
    return JSON.parse(value);
  } catch {
    // The SyntaxError quotes the input, so it must not become the hint or the cause.
    return refuseInput(state, 'invalid_value', value, TARGET, 'invalid syntax');
  }
};

/**
 * Parses JSON text. Follow it with a step that validates and types the result.
 *
 * @example
 * mapper({ tags: ['tags_json', json, each(string)] });
 */
export const json: Converter<unknown> & Takes<string> & Writes<string> =
  /* @__PURE__ */ defineConverter({ name: 'json', options: {} }, parseJson);
