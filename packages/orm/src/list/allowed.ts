import { check, type AnyStep } from '@remold/core';

/** A step whose issue lists the allowed names. It refuses every value, unless `isAllowed` is given. */
export function refusedName(
  allowed: readonly string[],
  isAllowed: (name: unknown) => boolean = () => false,
): AnyStep {
  const message = allowed.length
    ? `is not allowed; use one of ${allowed.join(', ')}`
    : 'is not allowed for this list';
  return check(isAllowed, message, { reason: 'not_a_member', params: { members: allowed } });
}
