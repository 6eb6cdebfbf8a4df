import { isPlainObject } from '../../../engines/closures/property';
import { instanceText } from '../../converters/convert/instance-text';
import { UUID } from '../../converters/convert/uuid-text';

/** Equal for keys with the same text. Numbers stay numbers, because stringifying them is slow. */
export type KeyId = string | number;

function textOf(key: unknown): string | undefined {
  if (typeof key === 'string') return key;
  if (typeof key === 'boolean' || Number.isFinite(key)) return String(key);
  if (key instanceof Uint8Array)
    return Array.from(key, (byte) => byte.toString(16).padStart(2, '0')).join('');
  if (!Array.isArray(key)) return isPlainObject(key) ? undefined : instanceText(key);
  const parts = key.map((part) =>
    part === null ? part : Array.isArray(part) ? undefined : textOf(part),
  );
  return parts.includes(undefined) ? undefined : JSON.stringify(parts);
}

/** Returns `undefined` for a value with no text form, such as a row, as all of those would collide. */
export function spellingOf(key: unknown): KeyId | undefined {
  if (Number.isFinite(key)) return key as number;
  const text = textOf(key);
  const number = Number(text);
  return Number.isFinite(number) && String(number) === text ? number : text;
}

function lowerIfUuid<Text>(text: Text): Text | string {
  return typeof text === 'string' && UUID.test(text) ? text.toLowerCase() : text;
}

/** The id that matches keys to rows: the spelling, with each UUID in lower case. */
export function idOf(key: unknown, spelling = spellingOf(key)): KeyId | undefined {
  if (typeof spelling !== 'string' || !Array.isArray(key)) return lowerIfUuid(spelling);
  return textOf(key.map((part) => (part === null ? part : lowerIfUuid(textOf(part)))));
}
