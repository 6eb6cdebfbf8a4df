import { resultKeys } from '../../analysis/fields';
import type { ObjectNode, ObjectOptions } from '../../plan/nodes';
import type { Selection } from './selection';

/**
 * The template's `into`, without the initial values of the fields that are not selected. They would
 * pass for the record's own.
 */
export function narrowClass(node: ObjectNode, selection: Selection): ObjectOptions['into'] {
  const { into } = node.options;
  if (!into || selection.keepsRest) return into;
  const leftOut = [...resultKeys(node)].filter((key) => !selection.named.has(key));
  return new Proxy(into, {
    construct(Target) {
      const instance = new Target();
      for (const key of leftOut) Reflect.deleteProperty(instance, key);
      return instance;
    },
  });
}
