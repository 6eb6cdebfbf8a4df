import { classOf } from '../../../errors/format';

interface NumberMarks {
  /** Of a Long, from BSON or protobuf. */
  readonly __isLong__?: boolean;
  readonly _bsontype?: string;
}

/** Whether a driver wrapped this number. The marks count only on a class, never in the data. */
export function isDriverNumber(value: unknown): boolean {
  const marks: NumberMarks = classOf(value).prototype;
  return marks.__isLong__ || /^(Decimal128|Double|Int32)$/.test(marks._bsontype!);
}

/**
 * The text of a bigint or a driver's number, or what an instance such as a Date, an ObjectId or a Decimal
 * gives for JSON, if that is text. No other `toString` is asked: that of a database document
 * prints all its fields.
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
