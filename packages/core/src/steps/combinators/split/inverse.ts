import type { ConvertNode, SplitOptions } from '../../../plan/converters';
import type { Node } from '../../../plan/nodes';
import { FAILED, type Run } from '../../../plan/run';
import { isBlank } from '../../../engines/closures/blank';
import { fail, failWithPartial, refuse } from '../../../engines/closures/fail';
import { mapList, type ItemRun } from '../../../engines/closures/list';
import { convertNode } from '../../converters/convert/convert';

const SCALARS = ['string', 'number', 'boolean', 'bigint'];

function writeItem({ separator, emptyItem }: SplitOptions, count: number): ItemRun {
  return (item, state, index) => {
    if (item == null && emptyItem === (item === null ? 'null' : 'absent')) return '';
    if (!SCALARS.includes(typeof item)) return refuse(state, 'invalid_type', item, 'a string');
    const text = String(item);
    // A longer separator can also start inside the item: `a-` before `--`.
    const found = (index < count - 1 ? text + separator : text).indexOf(separator);
    if (found < 0 || found === text.length) return text;
    const message = `the item must not contain the separator ${JSON.stringify(separator)}`;
    return fail(state, 'invalid_value', message, { reason: 'format', params: { separator } });
  };
}

/** Joins the items, unless splitting the text would return other items. */
export function reverseSplit({ options }: ConvertNode<'split'>): Node {
  const join: Run = (list, state) => {
    const texts = mapList(list, state, writeItem(options, (list as unknown[]).length), true);
    if (texts === FAILED) return failWithPartial(state, undefined);
    const text = (texts as string[]).join(options.separator);
    return (texts as string[]).length && isBlank(text)
      ? fail(state, 'invalid_value', 'the items make blank text, which is read as an empty list')
      : text;
  };
  return convertNode({ name: 'toSeparated', options: {} }, join);
}
