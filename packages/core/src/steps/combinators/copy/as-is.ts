import { defineStep } from '../../../parse/parts/scope';
import type { AsIs } from '../../../types/combinators';
import { copyNode } from './copy';

/**
 * Copies a value unchanged, like a bare path. Use it under `typed.strict`, which rejects a bare path
 * wherever nested keys could leak.
 *
 * @example
 * typed.strict<Row>().mapper({ settings: asIs, theme: ['user.theme', asIs] });
 */
export const asIs: AsIs = /* @__PURE__ */ defineStep(copyNode);
