import { isBuiltIn } from './built-in';

const DAY = 86_400_000;
const START_OF_YEAR_1 = -62_135_596_800_000;
const START_OF_YEAR_10000 = 253_402_300_800_000;
/** Counting from 1 March of the year 0 puts each leap day at the end of its year. */
const DAYS_BEFORE_1970 = 719_468;
const DAYS_IN_400_YEARS = 146_097;
const DAYS_IN_4_YEARS = 1461;

const ZERO = 48;
const DASH = 45;
const POINT = 46;
const COLON = 58;
const T = 84;
const Z = 90;

// The character codes of the two digits of each number below 100. A lookup is faster than division.
const TENS = /* @__PURE__ */ Uint8Array.from({ length: 100 }, (_, at) => ZERO + ((at / 10) | 0));
const ONES = /* @__PURE__ */ Uint8Array.from({ length: 100 }, (_, at) => ZERO + (at % 10));

/** What a Date's `toJSON` returns for this timestamp, several times faster. */
export function dateText(time: number): string | null {
  if (!(time >= START_OF_YEAR_1 && time < START_OF_YEAR_10000)) return new Date(time).toJSON();
  const days = Math.floor(time / DAY) | 0;
  const ofDay = (time - days * DAY) | 0;

  // Average centuries and years are whole numbers of quarter days, so integer division works.
  const quarters = 4 * (days + DAYS_BEFORE_1970) + 3;
  const ofCentury = (quarters % DAYS_IN_400_YEARS) | 3;
  const dayOfYear = (ofCentury % DAYS_IN_4_YEARS) >> 2;
  // From March, month lengths repeat every five months (31, 30, 31, 30, 31), or 153 days.
  const fromMarch = ((5 * dayOfYear + 2) / 153) | 0;
  const day = dayOfYear - (((153 * fromMarch + 2) / 5) | 0) + 1;
  const month = fromMarch < 10 ? fromMarch + 3 : fromMarch - 9;
  const year =
    100 * ((quarters / DAYS_IN_400_YEARS) | 0) +
    ((ofCentury / DAYS_IN_4_YEARS) | 0) +
    (month < 3 ? 1 : 0);

  const century = (year / 100) | 0;
  const seconds = (ofDay / 1000) | 0;
  const hour = (seconds / 3600) | 0;
  const minute = ((seconds / 60) | 0) % 60;
  const second = seconds % 60;
  const milliseconds = ofDay % 1000;
  // One call creates a flat string. Concatenation creates a rope, which V8 must flatten later.
  // prettier-ignore
  return String.fromCharCode(
    TENS[century]!, ONES[century]!, TENS[year % 100]!, ONES[year % 100]!,
    DASH, TENS[month]!, ONES[month]!, DASH, TENS[day]!, ONES[day]!,
    T, TENS[hour]!, ONES[hour]!, COLON, TENS[minute]!, ONES[minute]!, COLON, TENS[second]!, ONES[second]!,
    POINT, ZERO + ((milliseconds / 100) | 0), TENS[milliseconds % 100]!, ONES[milliseconds % 100]!, Z,
  );
}

/** The JSON of a timestamp, quotes included. */
export function dateJson(time: number): string {
  const text = dateText(time);
  return text === null ? 'null' : '"' + text + '"';
}

type DateMethods = Pick<Date, 'toJSON' | 'toISOString'>;

let builtIn: DateMethods | undefined;

/** Whether `toJSON` and `toISOString` are the native methods. Some applications replace them. */
export function hasBuiltInToJson({ toJSON, toISOString }: DateMethods): boolean {
  if (builtIn) return toJSON === builtIn.toJSON && toISOString === builtIn.toISOString;
  if (isBuiltIn(toJSON, 'toJSON') && isBuiltIn(toISOString, 'toISOString'))
    builtIn = { toJSON, toISOString };
  return !!builtIn;
}

export function isPlainDate(value: unknown): value is Date {
  return value instanceof Date && hasBuiltInToJson(value);
}
