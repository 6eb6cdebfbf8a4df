import type { Predicate, SourceFunction } from '../../../plan/fields';
import { isPlainObject } from '../../../engines/closures/property';
import { declareReads } from '../../../parse/parts/declared-reads';
import { noteGuarded } from '../../../parse/parts/guarded-keys';
import { malformed, stepBuilder, type PlanRule, type Scope } from '../../../parse/parts/scope';
import type { VisibleIfFunction } from '../../../types/rule';

/** A predicate, with metadata about the user's function, such as its `reads`. */
interface Guard {
  readonly test: Predicate;
  readonly declared: SourceFunction;
}

interface Options {
  readonly reads?: unknown;
}

function guarded(rule: unknown, guardAt: (scope: Scope) => Guard, sharesGuard?: true): never {
  const plan: PlanRule = (key, scope, parseRule) => {
    const { test, declared } = guardAt(scope);
    const field = parseRule(key, rule, scope);
    noteGuarded(scope, field);
    const inner = field.isVisible;
    const isVisible: Predicate = (source, context, result) => {
      const answer = test(source, context, result);
      return answer === true && inner ? inner(source, context, result) : answer;
    };
    const guards = [declared, ...(field.guards ?? [])];
    return { ...field, isVisible, guards, sharesGuard: sharesGuard ?? field.sharesGuard };
  };
  return { '~rule': plan } as never;
}

/** The user's function does not receive the result, which is still incomplete. */
function guardOf(predicate: unknown, options: Options | undefined, at: Scope['at']): Guard {
  const { select, ...declared } = declareReads(predicate, options?.reads, at);
  const ask = predicate as Predicate;
  return { declared, test: (source, context) => ask(select ? select(source) : source, context) };
}

/** Calls the guard once per result object. If it throws, every field rethrows the error. */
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

function all(predicate: unknown, rules: unknown, options?: Options): object {
  if (!isPlainObject(rules)) malformed([], 'visibleIf.all needs an object of rules');
  const { test, declared } = guardOf(predicate, options, []);
  const guard = { test: askedOnce(test), declared };
  return Object.fromEntries(
    Object.entries(rules).map(([key, rule]) => [key, guarded(rule, () => guard, true)]),
  );
}

/**
 * Leaves a key out, and does not run its rule, unless the predicate returns exactly `true`. With
 * `{ reads }`, the predicate receives only those source paths, so a query can select them.
 *
 * @example
 * const toUser = mapper({
 *   email: visibleIf((user: Row, viewer: Viewer) => viewer.id === user.id, string),
 * });
 * toUser.withContext(viewer)(row);
 */
export const visibleIf = /* @__PURE__ */ stepBuilder(
  /* @__PURE__ */ Object.assign(
    (predicate: unknown, rule: unknown, options?: Options) =>
      guarded(rule, ({ at }) => guardOf(predicate, options, at)),
    { all },
  ),
) as VisibleIfFunction;
