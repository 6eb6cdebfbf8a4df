/** The head of a method or a function. A generator and an arrow function return without `return`. */
const PLAIN_FUNCTION = /^(?:async\s+)?(?:function\s+)?(?!async\s*\()[\w$]+\s*\(/;
const MAY_RETURN_VALUE = /\breturn\b(?!\s*[;}])|\[native code\]/;

/**
 * Whether a handler's code proves that it returns no value. Its type cannot: compilers emit the same
 * metadata for `void` as for no annotation, and for `Promise<void>` as for any promise.
 */
export function returnsNothing(handler: object): boolean {
  const code = Function.prototype.toString.call(handler);
  return PLAIN_FUNCTION.test(code) && !MAY_RETURN_VALUE.test(code);
}
