import { createNumber, type NumberConverter } from './number';

/**
 * Gives a safe integer from all that `number` reads. It never rounds.
 *
 * @example
 * integer.with({ min: 1 })('42'); // 42
 */
export const integer: NumberConverter = /* @__PURE__ */ createNumber('integer');
