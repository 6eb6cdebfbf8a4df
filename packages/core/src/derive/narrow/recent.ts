/** Keeps the values that were used last, up to a fixed number. */
export class Recent<Value> {
  private readonly values = new Map<string, Value>();

  constructor(private readonly size: number) {}

  get(key: string, make: () => Value): Value {
    const { values } = this;
    const value = values.get(key) ?? make();
    // A Map keeps the order of insertion, so its first key is the one unused for longest.
    values.delete(key);
    values.set(key, value);
    if (values.size > this.size) values.delete(values.keys().next().value!);
    return value;
  }
}
