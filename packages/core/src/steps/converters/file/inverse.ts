import { fail } from '../../../engines/closures/fail';
import { isObject } from '../../../engines/closures/property';
import type { Node } from '../../../plan/nodes';
import type { Run } from '../../../plan/run';
import { convertNode } from '../convert/convert';
import { refuseInput } from '../convert/refusal';
import { isBlob, isBytes, isEmptyInput, readUpload } from './upload';

declare const File: new (parts: unknown[], name: string, options: { type: string }) => object;

/** The content, if it can be had synchronously. Multer has a `buffer`, and Fastify a `_buf`. */
function contentOf(original: unknown): unknown {
  if (isBlob(original) || isBytes(original)) return original;
  return isObject(original) ? [original.buffer, original._buf].find(isBytes) : undefined;
}

const toFile: Run = (value, state) => {
  const upload = readUpload(value);
  if (!upload) return refuseInput(state, 'invalid_type', value, 'a file');
  if (isEmptyInput(upload)) return undefined;

  const { name, type, original } = upload;
  const unchanged = isBlob(original) && 'name' in original && readUpload(original);
  if (unchanged && unchanged.name === name && unchanged.type === type) return original;

  const content = contentOf(original);
  if (content) return new File([content], name, { type });
  return fail(
    state,
    'invalid_value',
    'the file is not in memory; pass new File([await upload.bytes()], upload.name, upload)',
  );
};

export function reverseFile(): Node {
  return convertNode({ name: 'toFile', options: {} }, toFile);
}
