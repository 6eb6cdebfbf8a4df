import type { Run } from '../../../plan/run';
import type { Converter, Takes } from '../../../types/step';
import type { WritesText } from '../../../types/accepted';
import { defineConverter } from '../convert/convert';
import { instanceText } from '../convert/instance-text';
import { refuseInput } from '../convert/refusal';
import { UUID } from '../convert/uuid-text';

const BYTES = 'databases order its bytes differently; select it as text';

const toUuid: Run<string> = (value, state) => {
  const text = typeof value === 'string' ? value : instanceText(value);
  if (text && UUID.test(text)) return text.toLowerCase();
  if (typeof value === 'string') return refuseInput(state, 'invalid_value', value, 'a UUID');
  return refuseInput(
    state,
    'invalid_type',
    value,
    'a UUID',
    ArrayBuffer.isView(value) ? BYTES : undefined,
  );
};

/**
 * Returns a hyphenated UUID of any version in lower case, from text or a BSON `UUID`.
 *
 * @example
 * uuid('0193F1C2-7B3A-7C11-9D4E-5A6B7C8D9E0F'); // '0193f1c2-7b3a-7c11-9d4e-5a6b7c8d9e0f'
 */
export const uuid: Converter<string> & Takes<string | WritesText> = /* @__PURE__ */ defineConverter(
  { name: 'uuid', options: {}, blankIsNull: true },
  toUuid,
);
