import type { ComputedField } from '../../../plan/fields';
import { declareReads } from '../../../parse/parts/declared-reads';
import { defaultMaker } from '../../../parse/parts/default-value';
import { stepBuilder, type PlanRule, type Scope } from '../../../parse/parts/scope';
import type { ComputedFunction } from '../../../types/rule';

function computationOf(
  written: unknown,
  reads: unknown,
  at: Scope['at'],
): Pick<ComputedField, 'compute' | 'declared'> {
  const { select, ...declared } = declareReads(written, reads, at);
  const compute = written as ComputedField['compute'];
  if (!select) return { compute };
  return {
    declared,
    compute: (mapped, source, context) => compute(mapped, select(source), context),
  };
}

/**
 * A field that is worked out after the other rules of its object. `default` is used if it throws.
 * `as` is a step that checks the result, and gives it a schema. With `reads`, the function is handed
 * only those paths of the source, so a query can select them.
 * To have the type of `mapped` inferred, use the mapper's `compute` method instead.
 *
 * @example
 * mapper({
 *   price: number,
 *   label: computed((item: { price: number }) => item.price.toFixed(2), { as: string }),
 * });
 */
export const computed: ComputedFunction = /* @__PURE__ */ stepBuilder(
  (compute: unknown, options: { default?: unknown; as?: unknown; reads?: unknown } = {}) => {
    const plan: PlanRule = (key, scope, _, parseStep) => ({
      kind: 'computed',
      key,
      ...computationOf(compute, options?.reads, scope.at),
      makeDefault:
        options && 'default' in options ? defaultMaker(options.default, scope.at) : undefined,
      step: options?.as === undefined ? undefined : parseStep(options.as, scope),
    });
    return { '~rule': plan } as never;
  },
);
