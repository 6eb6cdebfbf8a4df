import { defineConverter } from '../converters/define';
import { string } from '../converters/string';
import { parseSteps } from '../template/parse';
import { defineStep, malformed } from '../template/scope';
import type { Step } from '../types/step';
import { each } from './each';
import { optional } from './optional';

/**
 * Joins a list of values as text, skipping those that are absent or `null`.
 *
 * @example
 * mapper({ name: [['first', 'middle?', 'last'], join(' ')] });
 */
export function join(separator: string): Step<string> {
  const concatenate = defineConverter({ name: 'join', options: { separator } }, (parts) =>
    (parts as (string | undefined)[]).filter((part) => part !== undefined).join(separator),
  );
  return defineStep((scope) =>
    typeof separator === 'string'
      ? parseSteps([each(optional(string)), concatenate], scope)
      : malformed(scope.at, 'join needs a separator'),
  );
}
