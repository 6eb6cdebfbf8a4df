import type { Predicate } from '../../plan/fields';
import { noteGuarded } from '../../template/guarded-keys';
import { functionAt, stepBuilder, type PlanRule } from '../../template/scope';
import type { VisibleIfFunction } from '../../types/rule';

/**
 * Leaves a key out, and does not run its rule, unless the predicate returns exactly `true`.
 *
 * @example
 * const toUser = mapper({
 *   email: visibleIf((user: Row, viewer: Viewer) => viewer.id === user.id, string),
 * });
 * toUser.withContext(viewer)(row);
 */
export const visibleIf: VisibleIfFunction = /* @__PURE__ */ stepBuilder(
  (predicate: unknown, rule: unknown) => {
    const plan: PlanRule = (key, scope, parseRule) => {
      const outer = functionAt<Predicate>(scope.at, predicate);
      const field = parseRule(key, rule, scope);
      noteGuarded(scope, field);
      const inner = field.isVisible;
      const isVisible: Predicate = (source, context) => {
        const answer = outer(source, context);
        return answer === true && inner ? inner(source, context) : answer;
      };
      return { ...field, isVisible };
    };
    return { '~rule': plan } as never;
  },
);
