import type { UuidOptions } from '../../../plan/converters';

/**
 * Checks the variant too, because only that of RFC 9562 has versions. The whole UUID is spelled out,
 * since Swagger UI makes its example from the pattern.
 */
export function versionPattern(version: NonNullable<UuidOptions['version']>): string {
  const hex = '[0-9a-fA-F]';
  const digit = `[${[version].flat().join('')}]`;
  return `^${hex}{8}-${hex}{4}-${digit}${hex}{3}-[89abAB]${hex}{3}-${hex}{12}$`;
}
