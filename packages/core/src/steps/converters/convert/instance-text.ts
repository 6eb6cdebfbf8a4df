import { classOf } from '../../../errors/format';

interface NumberMarks {
  /** Set on a BSON or protobuf Long. */
  readonly __isLong__?: boolean;
  readonly _bsontype?: string;
}

/** Whether this is a database driver's number class. Only the prototype is checked, never the data. */
export function isDriverNumber(value: unknown): boolean {
  const marks: NumberMarks = classOf(value).prototype;
  return marks.__isLong__ || /^(Decimal128|Double|Int32)$/.test(marks._bsontype!);
}

/**
 * The text of a bigint or a driver's number, or the `toJSON()` string of an instance such as a Date,
 * ObjectId or Decimal. `toString` is avoided, because a database document's prints all its fields.
 */
export function instanceText(value: unknown): string | undefined {
  try {
    const instance = value as { then?: unknown; toJSON?(): unknown } | null;
    if (typeof value === 'bigint' || isDriverNumber(value)) return String(value);
    const text = !instance?.then && instance?.toJSON?.();
    return typeof text === 'string' ? text : undefined;
  } catch {
    return undefined;
  }
}
