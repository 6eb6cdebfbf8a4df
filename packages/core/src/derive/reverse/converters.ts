import type { DateOptions } from '../../converters/date';
import type { LookupNodeOptions } from '../../converters/lookup';
import { unlessPromise } from '../../engine/call';
import { refuse } from '../../engine/fail';
import { FAILED, type Run } from '../../engine/state';
import type { ConvertNode, Node } from '../../plan/nodes';

function nodeOf(name: string, convert: Run, options: object = {}): ConvertNode {
  return { kind: 'convert', name, options, convert, link: () => convert };
}

function reverseDate({ convert, options }: ConvertNode): Node {
  const { epoch } = options as DateOptions;
  const write = (date: Date): string | number => {
    if (!epoch) return date.toISOString();
    return epoch === 'seconds' ? date.getTime() / 1000 : date.getTime();
  };
  return nodeOf(epoch ? 'toEpoch' : 'toIso', (value, state) => {
    const date = convert(value, state);
    return date === FAILED ? FAILED : write(date as Date);
  });
}

function reverseLookup({ options }: ConvertNode): Node | string {
  const entries = Object.entries((options as LookupNodeOptions).table);
  const keys = new Map(entries.map(([key, value]) => [value, key]));
  if (keys.size < entries.length) return 'two keys of its lookup give the same value';
  return nodeOf(
    'toKey',
    (value, state) =>
      keys.get(value) ?? refuse(state, 'invalid_value', value, 'a key of its table'),
  );
}

const toJson: Run = (value, state) =>
  JSON.stringify(value) ?? refuse(state, 'invalid_type', value, 'JSON');

/** Gives the node that undoes a converter, or why there is none. */
export function reverseConverter(node: ConvertNode): Node | string {
  switch (node.name) {
    case 'date':
      return reverseDate(node);
    case 'lookup':
      return reverseLookup(node);
    case 'json':
      return nodeOf('toJson', toJson);
    case 'toIso':
    case 'toEpoch':
    case 'toKey':
    case 'toJson':
      return 'it is reversed already';
    case 'join':
      return 'joined text cannot be split again';
    default:
      // As it is. Only `null` goes to the converter, which refuses it in its own words.
      return nodeOf(
        node.name,
        (value, state) => (value === null ? node.convert : unlessPromise)(value, state),
        node.options,
      );
  }
}
