const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** Other objects, such as dates, have methods that refuse to work on a proxy. */
function isRecordOrList(value: unknown): value is object {
  if (!isObject(value) || Object.isFrozen(value)) return false;
  return Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
}

/** `await` and `JSON.stringify` ask any object for `then` and `toJSON`. */
const holdsData = (source: object, key: string): boolean =>
  key !== 'then' && key !== 'toJSON' && Reflect.get(source, key) !== undefined;

/**
 * Calls `read` with a payload that throws when a field that the mapper dropped is read. Otherwise
 * `payload.isPrivate ? null : payload` would see `undefined` and let every event through.
 */
export async function refusingDroppedFields(
  mapped: unknown,
  published: unknown,
  read: (payload: unknown) => unknown,
): Promise<unknown> {
  let reading = true;
  const watch = (value: unknown, source: unknown): unknown => {
    if (!reading || value === source || !isRecordOrList(value) || !isObject(source)) return value;
    return new Proxy(value, {
      get(target, key) {
        if (!reading || typeof key === 'symbol') return Reflect.get(target, key);
        if (key in target) return watch(Reflect.get(target, key), Reflect.get(source, key));
        if (!holdsData(source, key)) return undefined;
        // The client sees this text, so the field's name goes in the cause.
        throw new Error('The response could not be mapped', {
          cause: new TypeError(
            `"resolve" reads "${key}", which the mapped payload lacks. Read it in "filter", or map it`,
          ),
        });
      },
    });
  };
  try {
    return await read(watch(mapped, published));
  } finally {
    // GraphQL goes on to read what the client asked for, where a dropped field is just null.
    reading = false;
  }
}
