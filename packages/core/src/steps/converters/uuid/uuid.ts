import type { UuidOptions } from '../../../plan/converters';
import { FAILED, type Run } from '../../../plan/run';
import type { Converter, Takes } from '../../../types/step';
import type { WritesText } from '../../../types/accepted';
import { defineConverter } from '../convert/convert';
import { instanceText } from '../convert/instance-text';
import { requireOption } from '../convert/options';
import { refuseInput } from '../convert/refusal';
import { UUID } from '../convert/uuid-text';
import { versionPattern } from './versions';

export interface UuidConverter extends Converter<string>, Takes<string | WritesText> {
  /** Returns a copy with these options merged into the current ones. */
  readonly with: (options: UuidOptions) => UuidConverter;
}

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

function ofVersion(version: NonNullable<UuidOptions['version']>): Run<string> {
  const versions = Object.freeze([version].flat());
  requireOption(
    'uuid',
    versions.length > 0 && versions.every((one) => Number.isInteger(one) && one >= 1 && one <= 8),
    'version must be an integer from 1 to 8, or a list of them',
  );
  const pattern = new RegExp(versionPattern(versions));
  const hint = `the version must be ${versions.join(' or ')}`;
  const params = Object.freeze({
    expected: 'uuid',
    version: Array.isArray(version) ? versions : version,
  });
  return (value, state) => {
    const text = toUuid(value, state);
    return text === FAILED || pattern.test(text)
      ? text
      : refuseInput(state, 'invalid_value', value, 'a UUID', hint, 'format', params);
  };
}

function createUuid(options: UuidOptions): UuidConverter {
  const convert = options.version === undefined ? toUuid : ofVersion(options.version);
  return Object.assign(defineConverter({ name: 'uuid', options, blankIsNull: true }, convert), {
    with: (more: UuidOptions) => createUuid({ ...options, ...more }),
  });
}

/**
 * Returns a hyphenated UUID in lower case, from text or a BSON `UUID`.
 *
 * @example
 * uuid('0193F1C2-7B3A-7C11-9D4E-5A6B7C8D9E0F'); // '0193f1c2-7b3a-7c11-9d4e-5a6b7c8d9e0f'
 * uuid.with({ version: 7 });
 */
export const uuid: UuidConverter = /* @__PURE__ */ createUuid({});
