import type { Predicate } from '../../plan/fields';
import { isPlainObject } from '../../runtime/property';
import { noteGuarded } from '../../template/guarded-keys';
import {
  functionAt,
  malformed,
  stepBuilder,
  type PlanRule,
  type Scope,
} from '../../template/scope';
import type { VisibleIfFunction } from '../../types/rule';

function guarded(rule: unknown, guardAt: (scope: Scope) => Predicate, sharesGuard?: true): never {
  const plan: PlanRule = (key, scope, parseRule) => {
    const outer = guardAt(scope);
    const field = parseRule(key, rule, scope);
    noteGuarded(scope, field);
    const inner = field.isVisible;
    const isVisible: Predicate = (source, context, result) => {
      const answer = outer(source, context, result);
      return answer === true && inner ? inner(source, context, result) : answer;
    };
    return { ...field, isVisible, sharesGuard: sharesGuard ?? field.sharesGuard };
  };
  return { '~rule': plan } as never;
}

/** The user's function is not handed the result, which is only part filled. */
function guardOf(predicate: unknown, at: Scope['at']): Predicate {
  const test = functionAt<Predicate>(at, predicate);
  return (source, context) => test(source, context);
}

/** Asks the guard once for each object that is filled. What it threw, each field throws. */
function askedOnce(guard: Predicate): Predicate {
  const answers = new WeakMap<object, () => unknown>();
  return (source, context, result = {}) => {
    if (!answers.has(result)) {
      try {
        const answer = guard(source, context);
        answers.set(result, () => answer);
      } catch (cause) {
        answers.set(result, () => {
          throw cause;
        });
      }
    }
    return answers.get(result)!();
  };
}

function all(predicate: unknown, rules: unknown): object {
  if (!isPlainObject(rules)) malformed([], 'visibleIf.all needs an object of rules');
  const guard = askedOnce(guardOf(predicate, []));
  return Object.fromEntries(
    Object.entries(rules).map(([key, rule]) => [key, guarded(rule, () => guard, true)]),
  );
}

/**
 * Leaves a key out, and does not run its rule, unless the predicate returns exactly `true`.
 *
 * @example
 * const toUser = mapper({
 *   email: visibleIf((user: Row, viewer: Viewer) => viewer.id === user.id, string),
 * });
 * toUser.withContext(viewer)(row);
 */
export const visibleIf = /* @__PURE__ */ stepBuilder(
  /* @__PURE__ */ Object.assign(
    (predicate: unknown, rule: unknown) => guarded(rule, ({ at }) => guardOf(predicate, at)),
    { all },
  ),
) as VisibleIfFunction;
