import { writeValue } from './value';

type Global = { process?: { versions?: { v8?: string } } };

/**
 * Whether the built-in `JSON.stringify` writes plain data faster than generated code can. It does
 * from V8 13.8 (Node 25), unless the data holds a `Date` or anything else with a `toJSON`.
 */
export function hasFastStringify(): boolean {
  const version = (globalThis as Global).process?.versions?.v8 ?? '';
  const [major = 0, minor = 0] = version.split('.').map(Number);
  return major > 13 || (major === 13 && minor >= 8);
}

/** `writeValue` for data that is not expected to hold a `bigint`, so is not searched for one first. */
export function writeNatively(value: unknown): string | undefined {
  try {
    return JSON.stringify(value);
  } catch (error) {
    if (error instanceof TypeError) return writeValue(value, '');
    throw error;
  }
}
