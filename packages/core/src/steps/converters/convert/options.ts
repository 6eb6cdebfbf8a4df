/** Throws for an option that breaks its rule, as in `string: trim must be true or false`. */
export function requireOption(step: string, isValid: boolean, rule: string): void {
  if (!isValid) throw new TypeError(`${step}: ${rule}`);
}
