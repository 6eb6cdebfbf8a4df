import { stepBuilder } from '../../../parse/parts/scope';
import type { FieldFunction } from '../../../types/chain';

/**
 * The same rule as `[path, step, ...]`, but arrow functions get their parameter types.
 *
 * @example
 * mapper({ initials: field('user.name', string, (name) => name.slice(0, 2)) });
 */
export const field: FieldFunction = /* @__PURE__ */ stepBuilder(
  (...rule: unknown[]) => rule as never,
);
