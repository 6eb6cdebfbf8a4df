import type { ComputedField } from '../../plan/fields';
import { defaultMaker } from '../../template/default-value';
import { functionAt, stepBuilder, type PlanRule } from '../../template/scope';
import type { ComputedFunction } from '../../types/rule';

/**
 * A field that is worked out after the other rules of its object. `default` is used if it throws.
 * `as` is a step that checks the result, and gives it a schema.
 * To have the type of `mapped` inferred, use the mapper's `compute` method instead.
 *
 * @example
 * mapper({
 *   price: number,
 *   label: computed((item: { price: number }) => item.price.toFixed(2), { as: string }),
 * });
 */
export const computed: ComputedFunction = /* @__PURE__ */ stepBuilder(
  (compute: unknown, options: { default?: unknown; as?: unknown } = {}) => {
    const plan: PlanRule = (key, scope, _, parseStep) => ({
      kind: 'computed',
      key,
      compute: functionAt<ComputedField['compute']>(scope.at, compute),
      makeDefault:
        options && 'default' in options ? defaultMaker(options.default, scope.at) : undefined,
      step: options?.as === undefined ? undefined : parseStep(options.as, scope),
    });
    return { '~rule': plan } as never;
  },
);
