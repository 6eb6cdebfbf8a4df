import { bigintsAsText } from '@remold/core/adapter';

/** Adds a `toJSON` for bigints. Nest passes chunks, events and messages straight to `JSON.stringify`. */
export function withBigintsAsJson(mapped: unknown): unknown {
  const converted = bigintsAsText(mapped);
  if (converted === mapped) return mapped;
  if (typeof mapped !== 'object' || mapped === null || 'toJSON' in mapped) return converted;
  const toJSON = (): unknown => bigintsAsText(Array.isArray(mapped) ? [...mapped] : { ...mapped });
  return Reflect.defineProperty(mapped, 'toJSON', { value: toJSON }) ? mapped : converted;
}
