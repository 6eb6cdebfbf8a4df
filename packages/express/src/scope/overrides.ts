/** Returns the value in effect now, given the one that it overrides. */
type Override<Value> = (outer: Value | undefined) => Value | undefined;

/** A value that each middleware may override, for as long as the request is in its scope. */
export class Overrides<Value> {
  readonly #overrides: Override<Value>[] = [];

  add(override: Override<Value>): void {
    this.#overrides.push(override);
  }

  get current(): Value | undefined {
    let value: Value | undefined;
    for (const override of this.#overrides) value = override(value);
    return value;
  }
}
