export const MINUTE = 60_000;
export const HOUR = 3_600_000;
export const DAY = 86_400_000;

/** Days before each month in a non-leap year, then the year's total. */
const DAYS_BEFORE = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

/**
 * Midnight UTC of a Gregorian day, or NaN if there is no such day.
 * `Date.UTC` would roll 30 February over and read the year 26 as 1926.
 */
export function midnightOf(year: number, month: number, day: number): number {
  /** Added to years to keep them positive. It is a whole number of 400-year leap cycles. */
  const EARLIER_YEARS = 1_000_000;
  const DAYS_TO_1970 = 365_962_028;
  const start = DAYS_BEFORE[month - 1] ?? NaN;
  const length = (DAYS_BEFORE[month] ?? NaN) - start;
  const leapDay = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  if (!(day >= 1 && day <= length + (month === 2 ? leapDay : 0))) return NaN;
  const years = year + EARLIER_YEARS;
  const earlierLeapDays =
    ((years + 3) >> 2) - (((years + 99) / 100) | 0) + (((years + 399) / 400) | 0);
  const days = years * 365 + earlierLeapDays + start + (month > 2 ? leapDay : 0) + day - 1;
  return (days - DAYS_TO_1970) * DAY;
}

export function hasFourDigitYear(time: number): boolean {
  return time >= midnightOf(0, 1, 1) && time < midnightOf(10_000, 1, 1);
}
