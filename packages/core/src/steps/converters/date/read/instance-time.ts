import { classOf } from '../../../../errors/format';

interface DateLike {
  /** Day.js, Moment and Firestore. */
  toDate(): Date;
  /**
   * Luxon, and Firestore, whose `toDate` may round up. Durations have it too, so it does not identify
   * a date.
   */
  toMillis?(): number;
}

const convertsToDate = (shape: object): boolean => 'toDate' in shape || 'toJSDate' in shape;

/** The timestamp of a Date or a date library's instance: NaN if invalid, `undefined` for other values. */
export function instanceTime(value: unknown): number | undefined {
  // The check below throws for non-Dates, which is slow for a column that is often `null`.
  if (typeof value !== 'object' || value === null) return undefined;
  try {
    if (!(value instanceof Date) && convertsToDate(classOf(value).prototype)) {
      value = new Date((value as DateLike).toMillis?.() ?? (value as DateLike).toDate());
    }
    // Unlike `instanceof`, this accepts Dates from other realms and rejects imitations.
    return Date.prototype.getTime.call(value);
  } catch {
    return undefined;
  }
}
