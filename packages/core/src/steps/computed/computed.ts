import type { ComputedField } from '../../plan/fields';
import { defaultMaker } from '../../template/default-value';
import { functionAt, stepBuilder, type PlanRule } from '../../template/scope';
import type { ComputedFunction } from '../../types/rule';

/**
 * A field that is worked out after the other rules of its object. `default` is used if it throws.
 * To have the type of `mapped` inferred, use the mapper's `compute` method instead.
 *
 * @example
 * mapper({
 *   price: number,
 *   label: computed((item: { price: number }) => item.price.toFixed(2)),
 * });
 */
export const computed: ComputedFunction = /* @__PURE__ */ stepBuilder(
  (compute: unknown, options?: { default?: unknown }) => {
    const plan: PlanRule = (key, { at }) => ({
      kind: 'computed',
      key,
      compute: functionAt<ComputedField['compute']>(at, compute),
      makeDefault: options && 'default' in options ? defaultMaker(options.default, at) : undefined,
    });
    return { '~rule': plan } as never;
  },
);
