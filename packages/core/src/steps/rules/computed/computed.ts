import type { ComputedField } from '../../../plan/fields';
import { declareReads } from '../../../parse/parts/declared-reads';
import { defaultMaker } from '../../../parse/parts/default-value';
import { malformed, stepBuilder, type PlanRule, type Scope } from '../../../parse/parts/scope';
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

function needsAt(at: Scope['at'], needs: unknown): readonly string[] | undefined {
  if (needs === undefined) return undefined;
  return Array.isArray(needs) && needs.every((name) => typeof name === 'string')
    ? [...needs]
    : malformed(at, "needs must be a list of field names, as in ['price']");
}

interface Options {
  readonly default?: unknown;
  readonly as?: unknown;
  readonly needs?: unknown;
  readonly reads?: unknown;
}

/**
 * A field that is computed after the other rules of its object. `needs` lists the mapped fields that
 * the function uses, and `reads` the paths of the source. It receives only those, so `narrow` and
 * `selectFor` can skip the rest. `default` is used if it throws. `as` is a step that checks the
 * result and provides its schema. To have the type of `mapped` inferred, use the mapper's `compute`.
 *
 * @example
 * mapper({
 *   price: number,
 *   label: computed((item: { price: number }) => `${item.price} €`, { needs: ['price'] }),
 * });
 */
export const computed: ComputedFunction = /* @__PURE__ */ stepBuilder(
  (compute: unknown, options: Options = {}) => {
    const plan: PlanRule = (key, scope, _, parseStep) => ({
      kind: 'computed',
      key,
      ...computationOf(compute, options?.reads, scope.at),
      needs: needsAt(scope.at, options?.needs),
      makeDefault:
        options && 'default' in options ? defaultMaker(options.default, scope.at) : undefined,
      step: options?.as === undefined ? undefined : parseStep(options.as, scope),
    });
    return { '~rule': plan } as never;
  },
);
