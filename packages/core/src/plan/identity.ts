const ids = /* @__PURE__ */ new WeakMap<object, number>();
let count = 0;

/** A number that stands for an object, so that a list of objects can be the key of a `Map`. */
export function idOf(object: object): number {
  if (!ids.has(object)) ids.set(object, ++count);
  return ids.get(object)!;
}
