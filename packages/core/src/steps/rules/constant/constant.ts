import { defaultMaker } from '../../../parse/parts/default-value';
import { malformed, stepBuilder, type PlanRule } from '../../../parse/parts/scope';
import type { DefaultValue } from '../../../types/combinators';
import type { Computed } from '../../../types/rule';
import { convertNode } from '../../converters/convert/convert';
import { sourcelessField } from '../../object/sourceless-field';

/**
 * The same value in every result. It reads nothing, so a client cannot forge it. An array or an
 * object is copied for each result.
 *
 * @example
 * mapper({ type: constant('user'), id: string });
 */
export const constant = /* @__PURE__ */ stepBuilder(function constant<const Value>(
  value: Value,
): NoInfer<Computed<DefaultValue<Value>>> {
  const plan: PlanRule = (key, { at }) => {
    if (typeof value === 'function')
      malformed(at, 'constant needs a value; for a function, use fromContext');
    const make = defaultMaker(value, at);
    return sourcelessField(
      key,
      convertNode({ name: 'constant', options: {}, choices: [make()] }, make),
    );
  };
  return { '~rule': plan } as never;
});
