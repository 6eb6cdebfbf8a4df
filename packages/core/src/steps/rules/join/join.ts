import { defineStep, malformed, stepBuilder } from '../../../parse/parts/scope';
import type { AnyList } from '../../../types/path';
import type { Step, Takes } from '../../../types/step';
import { defineConverter } from '../../converters/convert/convert';
import { each } from '../../combinators/each/each';
import { parseSteps } from '../../combinators/pipe/node';
import { optional } from '../../combinators/presence/optional';
import { string } from '../../converters/string/string';

/**
 * Joins a list of values as text, skipping those that are absent or `null`.
 *
 * @example
 * mapper({ name: [['first', 'middle?', 'last'], join(' ')] });
 */
export const join = /* @__PURE__ */ stepBuilder(function join(
  separator: string,
): Step<string> & Takes<AnyList> {
  const concatenate = defineConverter({ name: 'join', options: {} }, (parts) =>
    (parts as (string | undefined)[]).filter((part) => part !== undefined).join(separator),
  );
  return defineStep((scope, parseStep) =>
    typeof separator === 'string'
      ? parseSteps([each(optional(string)), concatenate], scope, parseStep)
      : malformed(scope.at, 'join needs a separator'),
  );
});
