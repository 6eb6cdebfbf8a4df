import { isWholeSource } from '../../../plan/path';
import { parsePath } from '../../../parse/parts/parse-path';
import { malformed, stepBuilder, type PlanRule } from '../../../parse/parts/scope';
import type { FirstOf } from '../../../types/rule';

/**
 * Use in place of a path: reads the first of these paths that is neither missing nor `null`. With a
 * `?` on any of them, the field is absent if none has a value. `reverse` writes to the first.
 *
 * @example
 * mapper({ zip: [firstOf('zip', 'address.postcode'), string] });
 */
export const firstOf = /* @__PURE__ */ stepBuilder(function firstOf<
  const Paths extends readonly [string, ...string[]],
>(...texts: Paths): FirstOf<Paths> {
  const paths = (texts.length ? texts : [undefined]).map((text) => parsePath(text, []));
  if (paths.some((path) => path.items || isWholeSource(path))) {
    malformed([], 'each path of firstOf leads to one value, so it cannot be "." or hold [*]');
  }
  // The parser reads a field's `?` from its first path.
  const needsMark = paths.some((path) => path.omitsNull) && !paths[0]!.omitsNull;
  const from = { '~paths': needsMark ? [`${texts[0]}?`, ...texts.slice(1)] : texts };
  const plan: PlanRule = (key, scope, parseRule) => parseRule(key, [from], scope);
  return { ...from, '~rule': plan } as never;
});
