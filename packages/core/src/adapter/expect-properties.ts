const FIRST = /* @__PURE__ */ Symbol('first');
const SECOND = /* @__PURE__ */ Symbol('second');

/**
 * Makes it cheap to add properties to a response of Express, and leaves other objects
 * alone. Nothing but speed changes.
 *
 * @deprecated It only tunes V8 for the built-in adapters. Remove the call.
 * @example
 * expectProperties(res);
 * res.json = mappingJson;
 */
export function expectProperties(response: object): void {
  if (!('app' in response) || !Object.isExtensible(response)) return;
  // Express changes the prototype of each one. V8 then makes a new hidden class for every added
  // property, which all code that touches the object has to learn. Deleting a property that is not
  // the newest turns the object into a hash table, which has no such cost.
  const properties = response as Record<symbol, unknown>;
  properties[FIRST] = undefined;
  properties[SECOND] = undefined;
  delete properties[FIRST];
  delete properties[SECOND];
}
