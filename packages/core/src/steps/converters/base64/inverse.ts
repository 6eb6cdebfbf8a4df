import type { Node } from '../../../plan/nodes';
import type { Run } from '../../../plan/run';
import { convertNode } from '../convert/convert';
import { refuseInput } from '../convert/refusal';

declare function atob(text: string): string;

// Stricter than atob(), which also accepts white space and missing padding.
const BASE64 = /^[A-Za-z\d+/]*={0,2}$/;

export function isBase64(value: unknown): value is string {
  return typeof value === 'string' && value.length % 4 === 0 && BASE64.test(value);
}

const toBytes: Run<Uint8Array> = (value, state) => {
  if (!isBase64(value)) {
    const code = typeof value === 'string' ? 'invalid_value' : 'invalid_type';
    return refuseInput(state, code, value, 'bytes', 'expected base64', undefined, {
      expected: 'base64',
    });
  }
  const binary = atob(value);
  return new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
};

export function reverseBase64(): Node {
  return convertNode({ name: 'toBytes', options: {} }, toBytes);
}
