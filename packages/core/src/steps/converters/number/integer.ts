import { createNumber, type NumberConverter } from './number';

/**
 * Returns a safe integer from any input that `number` accepts. It never rounds.
 *
 * @example
 * integer.with({ min: 1 })('42'); // 42
 */
export const integer: NumberConverter = /* @__PURE__ */ createNumber('integer');
