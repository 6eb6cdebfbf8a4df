import { actionsOf, headOf } from '../../../plan/questions/presence';
import type { SplitOptions } from '../../../plan/converters';
import type { EachNode, EachOptions, Node } from '../../../plan/nodes';
import type { Run } from '../../../plan/run';
import { isBlank } from '../../../engines/closures/blank';
import { settled } from '../../../engines/closures/promise';
import { defineStep, stepBuilder } from '../../../parse/parts/scope';
import type { Each, Piped } from '../../../types/combinators';
import type { AnyStep } from '../../../types/rule';
import type { Step, Takes, Writes } from '../../../types/step';
import { convertNode } from '../../converters/convert/convert';
import { requireOption } from '../../converters/convert/options';
import { refuseInput } from '../../converters/convert/refusal';
import { each } from '../each/each';
import { pipeNode } from '../pipe/node';

type Splitter = Step<unknown[]> & Takes<string | readonly unknown[]> & Writes<string>;

/** An item that is not text is passed on whole, so that a JSON body can send `[1, 2]`. */
function splitAt(separator: string): Run {
  const partsOf = (item: unknown): unknown[] => {
    if (typeof item !== 'string') return [item];
    return isBlank(item) ? [] : item.split(separator);
  };
  return (value, state) => {
    if (typeof value === 'string') return partsOf(value);
    // Spread first, because `flatMap` skips holes in a sparse array.
    if (Array.isArray(value)) return [...value].flatMap((item) => partsOf(settled(item)));
    return refuseInput(state, 'invalid_type', value, 'an array', 'expected text or an array');
  };
}

function emptyItemOf(item: Node): SplitOptions['emptyItem'] {
  const head = headOf(item);
  if (head.kind !== 'presence' || !head.blankIsNull) return undefined;
  const { ifNull } = actionsOf(head);
  if (ifNull === 'keep') return 'null';
  return ifNull === 'omit' ? 'absent' : undefined;
}

/**
 * Splits text such as `a,b`, or each text of a list, and runs a step on every item.
 *
 * @example
 * mapper({ tags: split(',', string), ids: split('|', integer, { max: 50 }) });
 */
export const split = /* @__PURE__ */ stepBuilder(function split<const Item extends AnyStep>(
  separator: string,
  step: Item,
  limits?: EachOptions,
): NoInfer<Piped<readonly [Splitter, Each<Item>]>> {
  const hasSeparator = typeof separator === 'string' && separator !== '';
  requireOption('split', hasSeparator, 'the separator must be text that is not empty');
  const items = each(step, limits);
  return defineStep<never>((scope, parseStep) => {
    const list = parseStep(items, scope) as EachNode;
    const options = { separator, emptyItem: emptyItemOf(list.step) };
    // Blank text is an empty list, which is only invalid if there is a minimum.
    const blankIsNull = !!list.limits?.min;
    return pipeNode([
      convertNode({ name: 'split', options, blankIsNull }, splitAt(separator)),
      list,
    ]);
  });
});
