import { hasRole } from '../../../plan/questions/roles';
import type { Key } from '../../../errors/issue';
import type { Node } from '../../../plan/nodes';
import type { Path } from '../../../plan/path';
import { stepsOf } from '../../../plan/rewrite';
import { isObject, isPlainObject, readKeys } from '../../../engines/closures/property';

// Works out from the plan which source values a step reads. The result cannot show this: it may hold
// defaults and constants, and a failed step returns only a partial result.

/** A reader that reads a value and everything inside it. */
const WHOLE = 'whole';

/** What reads a value: a step, or the rest of a path that leads to one. */
export type Reader = Node | typeof WHOLE | { readonly rest: Path; readonly reader: Reader };

/** Returns the readers of each direct child of `value`, by key. With `only`, other keys may be skipped. */
export function readersInside(
  readers: Iterable<Reader>,
  value: unknown,
  only?: string,
): Map<string, readonly Reader[]> {
  const inside = new Map<string, readonly Reader[]>();
  if (!isObject(value)) return inside;
  const pending = new Set(readers);
  const isList = Array.isArray(value);

  const addAt = (key: Key, reader: Reader, alone: readonly Reader[] = [reader]): void => {
    const name = String(isList && typeof key === 'number' && key < 0 ? value.length + key : key);
    const others = inside.get(name);
    if (!others?.includes(reader)) inside.set(name, others ? [...others, reader] : alone);
  };
  const addToAll = (reader: Reader): void => {
    if (!isList && !isPlainObject(value)) return;
    const alone = [reader];
    if (only === undefined) for (const key of Object.keys(value)) addAt(key, reader, alone);
    else if (Object.prototype.propertyIsEnumerable.call(value, only)) addAt(only, reader);
  };
  const follow = ({ keys, items }: Path, reader: Reader): void => {
    if (keys.length) addAt(keys[0]!, along(keys.slice(1), items, reader));
    else if (!items) pending.add(reader);
    else addToAll(along(items.keys, items.items, itemReader(reader)));
  };

  for (const reader of pending) {
    if (reader === WHOLE) addToAll(WHOLE);
    else if ('reader' in reader) follow(reader.rest, reader.reader);
    else open(reader, value);
  }
  return inside;

  function open(node: Node, source: object): unknown {
    if (hasRole(node, 'decorator')) return pending.add(node.step);
    switch (node.kind) {
      case 'object':
        for (const field of node.fields) {
          if (field.kind !== 'read' || field.isOnRequest) continue;
          for (const path of field.paths) follow(path, field.gathers ? WHOLE : field.step);
        }
        return;
      case 'each':
        return isList && addToAll(node.step);
      case 'record':
        return !isList && addToAll(node.step);
      case 'tuple':
        return (
          Array.isArray(source) &&
          source.forEach((_, index) => {
            const step = node.steps[index] ?? node.rest;
            if (step) addAt(index, step);
          })
        );
      case 'otherKeys':
        for (const key of Object.keys(node.othersIn(node, source) ?? {}))
          for (const step of stepsOf(node.step)) addAt(key, step);
        return;
      case 'pipe':
        return pending.add(node.steps.find(({ kind }) => kind !== 'check') ?? WHOLE);
      case 'variant': {
        const tag = valueAt(source, node.path.keys);
        const branch = (!isObject(tag) && node.cases.get(String(tag))) || node.otherwise;
        follow(node.path, WHOLE);
        return branch && pending.add(branch);
      }
      case 'either':
      case 'lazy':
      case 'when':
        return stepsOf(node).forEach((step) => pending.add(step));
      case 'call':
      case 'check':
      case 'convert':
      case 'copy':
      case 'load':
      case 'schema':
        return pending.add(WHOLE);
    }
  }
}

function along(keys: Path['keys'], items: Path['items'], reader: Reader): Reader {
  return keys.length || items ? { rest: { keys, items }, reader } : reader;
}

/** The reader of one item. The step after a `[*]` receives the whole list. */
function itemReader(reader: Reader): Reader {
  return reader !== WHOLE && 'kind' in reader && reader.kind === 'each' ? reader.step : WHOLE;
}

/** Ignores read errors: the branch that reads the value reports them. */
export function valueAt(source: unknown, keys: readonly Key[]): unknown {
  try {
    return readKeys(source, keys);
  } catch {
    return undefined;
  }
}

/** The depth along `path` of the first value that exists but that no step reads, or 0 if none. */
export function depthDropped(steps: readonly Node[], source: unknown, path: Iterable<Key>): number {
  let readers: Iterable<Reader> | undefined = steps;
  let value = source;
  let depth = 0;
  for (const key of path) {
    depth++;
    readers = readersInside(readers, value, String(key)).get(String(key));
    value = valueAt(value, [key]);
    if (value === undefined) break;
    if (!readers) return depth;
  }
  return 0;
}
