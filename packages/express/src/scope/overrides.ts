/** Values of which the latest wins, until it ends and the one before it holds again. */
export class Overrides<Value> {
  readonly #entries: { readonly value: Value; readonly hasEnded?: () => boolean }[] = [];

  add(value: Value, hasEnded?: () => boolean): void {
    this.#entries.push({ value, hasEnded });
  }

  get current(): Value | undefined {
    while (this.#entries.at(-1)?.hasEnded?.()) this.#entries.pop();
    return this.#entries.at(-1)?.value;
  }
}
