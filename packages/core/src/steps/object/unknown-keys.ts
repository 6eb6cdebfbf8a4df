import type { ObjectNode } from '../../plan/nodes';
import { FAILED, type Run } from '../../plan/run';
import { dataKeysOf } from '../../engines/closures/data-keys';
import { fail } from '../../engines/closures/fail';
import { isObject } from '../../engines/closures/property';

export function linkUnknownKeys({ keysRead, options }: ObjectNode): Run | undefined {
  const { unknownKeys = 'ignore', knownKeys = [] } = options;
  if (unknownKeys === 'ignore' || !keysRead) return undefined;
  const known = new Set([...keysRead, ...knownKeys]);

  return (source, state) => {
    const keys = isObject(source) ? dataKeysOf(source).filter((key) => !known.has(key)) : [];
    if (!keys.length) return undefined;
    if (unknownKeys !== 'error') return void unknownKeys(keys);
    for (const key of keys) {
      fail(state, 'unknown_key', 'no rule reads this key', { sourcePath: [key] });
    }
    return FAILED;
  };
}
