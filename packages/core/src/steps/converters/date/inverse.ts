import type { ConvertNode } from '../../../plan/converters';
import type { Node } from '../../../plan/nodes';
import { FAILED } from '../../../plan/run';
import { convertNode } from '../convert/convert';

export function reverseDate({ convert, options: { epoch } }: ConvertNode<'date'>): Node {
  const write = (date: Date): string | number => {
    if (!epoch) return date.toISOString();
    return epoch === 'seconds' ? date.getTime() / 1000 : date.getTime();
  };
  return convertNode({ name: epoch ? 'toEpoch' : 'toIso', options: {} }, (value, state) => {
    const date = convert(value, state);
    return date === FAILED ? FAILED : write(date as Date);
  });
}
