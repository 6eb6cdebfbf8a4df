import { classOf } from '../../../../errors/format';

interface DateLike {
  /** Day.js, Moment and Firestore. */
  toDate(): Date;
  /** Luxon, and Firestore, whose `toDate` may round up. No mark of a date: a Duration has it too. */
  toMillis?(): number;
}

const givesDate = (shape: object): boolean => 'toDate' in shape || 'toJSDate' in shape;

/** The time of a Date, or of a library's instance that can give one; NaN if it is invalid. */
export function instanceTime(value: unknown): number | undefined {
  // The test below works by an exception, which is slow for a column that is often `null`.
  if (typeof value !== 'object' || value === null) return undefined;
  try {
    if (!(value instanceof Date) && givesDate(classOf(value).prototype)) {
      value = new Date((value as DateLike).toMillis?.() ?? (value as DateLike).toDate());
    }
    // Unlike `instanceof`, this knows the Dates of other realms, and no look-alikes.
    return Date.prototype.getTime.call(value);
  } catch {
    return undefined;
  }
}
