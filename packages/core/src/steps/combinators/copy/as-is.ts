import { defineStep } from '../../../parse/parts/scope';
import type { AsIs } from '../../../types/combinators';
import { copyNode } from './copy';

/**
 * Copies a value whole, on purpose. It does what a bare path does, which `typed.strict` allows only
 * where no key can leak.
 *
 * @example
 * typed.strict<Row>().mapper({ settings: asIs, theme: ['user.theme', asIs] });
 */
export const asIs: AsIs = /* @__PURE__ */ defineStep(copyNode);
