/** Throws for an option that breaks its rule, as in `string: trim must be true or false`. */
export function requireOption(step: string, isValid: boolean, rule: string): void {
  if (!isValid) throw new TypeError(`${step}: ${rule}`);
}

/** Throws unless an option is left out or is one of `choices`. */
export function requireChoice(
  step: string,
  name: string,
  value: string | undefined,
  ...choices: string[]
): void {
  requireOption(
    step,
    [undefined, ...choices].includes(value),
    `${name} must be '${choices.join("' or '")}'`,
  );
}
