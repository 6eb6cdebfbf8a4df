import { defineStep, malformed, stepBuilder } from '../../template/scope';
import type { AnyList } from '../../types/path';
import type { Step, Takes } from '../../types/step';
import { defineConverter } from '../convert/convert';
import { each } from '../each/each';
import { parseSteps } from '../pipe/node';
import { optional } from '../presence/optional';
import { string } from '../string/string';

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
