/** Whether this is the runtime's native function of that name, and not an application's replacement. */
export function isBuiltIn(method: unknown, name: string): boolean {
  if (typeof method !== 'function' || method.name !== name) return false;
  return Function.prototype.toString.call(method).includes('[native code]');
}
