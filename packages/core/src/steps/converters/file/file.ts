import { isBlank } from '../../../engines/closures/blank';
import { fail, failMissing } from '../../../engines/closures/fail';
import { stepBuilder } from '../../../parse/parts/scope';
import type { FileOptions } from '../../../plan/converters';
import type { Run } from '../../../plan/run';
import type { Converter, Takes, Writes } from '../../../types/step';
import { defineConverter } from '../convert/convert';
import { requireOption } from '../convert/options';
import { refuseInput } from '../convert/refusal';
import { isEmptyInput, readUpload, type Upload } from './upload';

/** The platform's `File`, without requiring the types of the DOM or of Node. */
type PlatformFile = typeof globalThis extends { File: { prototype: infer Type } } ? Type : unknown;

export interface FileConverter
  extends
    Converter<Upload>,
    Takes<{ readonly size: number } & ({ readonly type: string } | { readonly mimetype: string })>,
    Writes<PlatformFile> {}

const MEDIA_RANGE = /^(\*\/\*|[\w.+-]+\/(\*|[\w.+-]+))$/;

function normalize({ maxSize, types, ...others }: FileOptions): FileOptions {
  // A misspelt limit would accept every file.
  for (const key of Object.keys(others)) {
    requireOption('file', false, `there is no option "${key}"; use maxSize or types`);
  }
  requireOption(
    'file',
    maxSize === undefined || (typeof maxSize === 'number' && maxSize >= 0),
    'maxSize must be a number of bytes',
  );
  const isRange = (type: unknown): boolean => typeof type === 'string' && MEDIA_RANGE.test(type);
  requireOption(
    'file',
    types === undefined || (Array.isArray(types) && types.length > 0 && types.every(isRange)),
    "types must be a list of media types, such as ['image/*', 'application/pdf']",
  );
  return { maxSize, types: types && Object.freeze(types.map((type) => type.toLowerCase())) };
}

function isInRange(type: string, range: string): boolean {
  if (range === '*/*') return true;
  return range.endsWith('/*') ? type.startsWith(range.slice(0, -1)) : type === range;
}

function toUpload({ maxSize, types }: FileOptions): Run<Upload> {
  return (value, state) => {
    const upload = readUpload(value);
    if (isEmptyInput(upload) || isBlank(value)) return failMissing(state);
    if (!upload) return refuseInput(state, 'invalid_type', value, 'a file');

    if (maxSize !== undefined && upload.size > maxSize) {
      return fail(state, 'invalid_value', `must be at most ${maxSize} bytes`, {
        reason: 'file_size',
        params: { maxSize },
      });
    }
    // Set by the HTTP adapters, for a parser that cuts a file off at its limit and carries on.
    if ((value as { isTruncated?: unknown }).isTruncated) {
      return fail(state, 'invalid_value', 'is larger than the server accepts', {
        reason: 'file_truncated',
      });
    }
    if (types && !types.some((range) => isInRange(upload.type, range))) {
      return fail(state, 'invalid_value', `must be a file of type ${types.join(' or ')}`, {
        reason: 'file_type',
        params: { types },
      });
    }
    return upload;
  };
}

/**
 * Accepts an uploaded file, and returns `{ name, type, size, bytes(), original }`. The type is the
 * client's claim, and only the parser's own limit stops a large upload from being received.
 *
 * @example
 * mapper({ title: string, scan: file({ maxSize: 2_000_000, types: ['image/*'] }) });
 */
export const file = /* @__PURE__ */ stepBuilder(function file(
  limits: FileOptions = {},
): FileConverter {
  const options = normalize(limits);
  return defineConverter({ name: 'file', options, blankIsNull: true }, toUpload(options));
});
