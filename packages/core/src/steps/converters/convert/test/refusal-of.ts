import { MappingError } from '@remold/core';

/** Returns `code: reason` for the one issue of a conversion that must fail. */
export function refusalOf(convert: (value: unknown) => unknown, value: unknown): string {
  try {
    convert(value);
  } catch (error) {
    if (!(error instanceof MappingError) || error.issues.length !== 1) throw error;
    const { code, message } = error.issues[0]!;
    return `${code}: ${message.replace('Mapping error: ', '')}`;
  }
  throw new Error('The value was accepted');
}
