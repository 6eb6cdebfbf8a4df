/** Throws at set-up for an unknown value, which could otherwise turn a safeguard off unnoticed. */
export function checkChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  if (value === undefined || choices.includes(value)) return;
  const listed = choices.map((choice) => JSON.stringify(choice)).join(' or ');
  throw new TypeError(`The option ${name} must be ${listed}`);
}
