import { resultKeys } from '../../plan/questions/fields';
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

const probes = /* @__PURE__ */ new WeakMap<object, object>();

/** A class field, as in `toJSON = () => ...`, shows only on an instance. */
function probeOf(Target: new () => object): object {
  if (!probes.has(Target)) {
    try {
      probes.set(Target, new Target());
    } catch {
      // Mapping a record reports what the constructor throws.
      return Target.prototype as object;
    }
  }
  return probes.get(Target)!;
}

function descriptorOf(holder: object | null, key: string): PropertyDescriptor | undefined {
  if (!holder || holder === Object.prototype) return undefined;
  return (
    Object.getOwnPropertyDescriptor(holder, key) ??
    descriptorOf(Object.getPrototypeOf(holder) as object | null, key)
  );
}

/**
 * Whether the template's class has a `toJSON` or a setter, which may hide one field because of another,
 * or an initial value that a computed field needs.
 */
export function classMixesFields(node: ObjectNode): boolean {
  const { into } = node.options;
  if (!into) return false;
  const probe = probeOf(into);
  if ('toJSON' in probe) return true;
  const needed = node.fields.flatMap((field) => ('needs' in field && field.needs) || []);
  if (needed.some((key) => descriptorOf(probe, key)?.value !== undefined)) return true;
  const setters = [...resultKeys(node)]
    .map((key) => descriptorOf(probe, key))
    .filter((one) => one?.set);
  // Without a getter, a value could not be copied out of the whole instance.
  return setters.length > 0 && setters.every((one) => one!.get);
}
