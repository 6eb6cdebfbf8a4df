import { stepBuilder, type PlanRule } from '../../../parse/parts/scope';
import type { Rule, Visible } from '../../../types/rule';

/**
 * Leaves a key out, and does not run its rule, unless `narrow` names it or a patch sends it.
 *
 * @example
 * const toPost = mapper({ id: integer, comments: onRequest(each(toComment)) });
 * narrow(toPost, { include: 'comments' })(row);
 */
export const onRequest = /* @__PURE__ */ stepBuilder(function onRequest<const Inner extends Rule>(
  rule: Inner,
): Visible<Inner> {
  const plan: PlanRule = (key, scope, parseRule) => ({
    ...parseRule(key, rule, scope),
    isOnRequest: true,
  });
  return { '~rule': plan } as never;
});
