/**
 * The text that an instance such as a Date, an ObjectId or a Decimal gives for JSON, if any.
 * `toString` is never asked: that of a database document prints all its fields.
 */
export function instanceText(value: unknown): string | undefined {
  try {
    const text =
      typeof value === 'object' &&
      !Array.isArray(value) &&
      (value as { toJSON?(): unknown } | null)?.toJSON?.();
    return typeof text === 'string' ? text : undefined;
  } catch {
    return undefined;
  }
}
