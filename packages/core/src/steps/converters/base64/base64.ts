import { classOf } from '../../../errors/format';
import type { Run } from '../../../plan/run';
import { tagOf } from '../../../engines/closures/promise';
import type { Converter, Takes, Writes } from '../../../types/step';
import { defineConverter } from '../convert/convert';
import { refuseInput } from '../convert/refusal';

declare function btoa(binary: string): string;

interface BsonBinary {
  readonly _bsontype: string;
  readonly buffer: Uint8Array;
  /** How much of the buffer is in use. */
  readonly position: number;
}

/** A safe number of arguments for one function call. */
const CHUNK = 8192;

/** Arrays of wider numbers are left out: the order of their bytes depends on the machine. */
function bytesOf(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) {
    const { buffer, byteOffset, byteLength, BYTES_PER_ELEMENT = 1 } = value as Uint8Array;
    return BYTES_PER_ELEMENT > 1 ? undefined : new Uint8Array(buffer, byteOffset, byteLength);
  }
  if (tagOf(value) === 'ArrayBuffer') return new Uint8Array(value as ArrayBuffer);
  const marks: Partial<BsonBinary> = classOf(value).prototype;
  if (marks._bsontype !== 'Binary') return undefined;
  const { buffer, position } = value as BsonBinary;
  return bytesOf(buffer)?.subarray(0, position);
}

const toBase64: Run<string> = (value, state) => {
  const bytes = bytesOf(value);
  if (!bytes)
    return refuseInput(state, 'invalid_type', value, 'base64', 'expected bytes', 'invalid_type', {
      expected: 'bytes',
    });
  let binary = '';
  for (let at = 0; at < bytes.length; at += CHUNK) {
    binary += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + CHUNK));
  }
  return btoa(binary);
};

/**
 * Returns base64 text from a Buffer, a Uint8Array, an ArrayBuffer or a BSON Binary. `reverse` decodes
 * it to bytes.
 *
 * @example
 * base64(new Uint8Array([104, 105])); // 'aGk='
 */
export const base64: Converter<string> &
  Takes<
    | Uint8Array
    | Int8Array
    | Uint8ClampedArray
    | DataView
    | ArrayBuffer
    | { readonly _bsontype: 'Binary' }
  > &
  Writes<Uint8Array> = /* @__PURE__ */ defineConverter({ name: 'base64', options: {} }, toBase64);
