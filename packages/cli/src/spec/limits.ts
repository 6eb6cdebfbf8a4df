import { entriesOf, isTrue, type Raw } from './documents';
import type { Limits, Literal } from './model';

const LOWER_BOUNDS = ['minLength', 'minimum', 'exclusiveMinimum', 'minItems'] as const;
const UPPER_BOUNDS = ['maxLength', 'maximum', 'exclusiveMaximum', 'maxItems'] as const;
const EXCLUSIVE_FORMS = [
  ['minimum', 'exclusiveMinimum'],
  ['maximum', 'exclusiveMaximum'],
] as const;

const NUMBER_LIMITS = [...EXCLUSIVE_FORMS.flat(), 'multipleOf'];
const LIMITS_BY_TYPE: Record<string, string[] | undefined> = {
  string: ['minLength', 'maxLength', 'patterns'],
  number: NUMBER_LIMITS,
  integer: NUMBER_LIMITS,
  array: ['minItems', 'maxItems', 'uniqueItems'],
};

const isNumber = (value: unknown): value is number => Number.isFinite(value);

const DECIMAL = /^\s*[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?\s*$/i;

/** Specs often have a number in quotes. */
const unquoted = (value: unknown): unknown =>
  typeof value === 'string' && DECIMAL.test(value) ? Number(value) : value;

/** Combines limits, keeping the tightest of each bound. */
export function intersectLimits(list: readonly (Limits | undefined)[]): Limits | undefined {
  const all = list.filter((limits) => limits !== undefined);
  if (!all.length) return undefined;
  const result: Limits = {};
  for (const key of [...LOWER_BOUNDS, ...UPPER_BOUNDS]) {
    const bounds = all.map((limits) => limits[key]).filter(isNumber);
    const tightest = LOWER_BOUNDS.some((lower) => lower === key) ? Math.max : Math.min;
    if (bounds.length) result[key] = tightest(...bounds);
  }
  const patterns = new Set(all.flatMap((limits) => limits.patterns ?? []));
  const divisors = new Set(all.flatMap((limits) => limits.multipleOf ?? []));
  if (patterns.size) result.patterns = [...patterns];
  if (divisors.size) result.multipleOf = [...divisors];
  if (all.some((limits) => limits.uniqueItems)) result.uniqueItems = true;
  return Object.keys(result).length ? result : undefined;
}

function writtenLimits(raw: Raw): Limits {
  const limits: Limits = {};
  for (const key of [...LOWER_BOUNDS, ...UPPER_BOUNDS]) {
    const bound = unquoted(raw[key]);
    if (isNumber(bound)) limits[key] = bound;
  }
  // Before OpenAPI 3.1, `exclusiveMinimum` is a flag on `minimum`.
  for (const [inclusive, exclusive] of EXCLUSIVE_FORMS) {
    if (!isTrue(raw[exclusive])) continue;
    limits[exclusive] = limits[inclusive];
    delete limits[inclusive];
  }
  if (typeof raw.pattern === 'string') limits.patterns = [raw.pattern];
  const divisor = unquoted(raw.multipleOf);
  if (isNumber(divisor) && divisor > 0) limits.multipleOf = [divisor];
  if (isTrue(raw.uniqueItems)) limits.uniqueItems = true;
  return limits;
}

const isNumeric = (value: unknown): boolean => typeof unquoted(value) === 'number';
const isFlag = (value: unknown): boolean => isTrue(value) || value === false || value === 'false';

type Expectation = [keywords: string[], expected: string, fits: (value: unknown) => boolean];
const EXPECTATIONS: Expectation[] = [
  [['minimum', 'maximum', 'minLength', 'maxLength'], 'a number', isNumeric],
  [['minItems', 'maxItems', 'minProperties', 'maxProperties'], 'a number', isNumeric],
  [['exclusiveMinimum', 'exclusiveMaximum'], 'a number', (one) => isNumeric(one) || isFlag(one)],
  [['multipleOf'], 'a number above 0', (one) => isNumeric(one) && Number(one) > 0],
  [['uniqueItems'], 'true or false', isFlag],
  [['pattern'], 'text', (one) => typeof one === 'string'],
];

/** A warning for each limit whose value has the wrong type. `null` means no limit. */
export function unreadableLimits(raw: Raw): string[] {
  return EXPECTATIONS.flatMap(([keywords, expected, fits]) =>
    keywords
      .filter((keyword) => (raw[keyword] ?? null) !== null && !fits(raw[keyword]))
      .map((keyword) => `"${keyword}" is not ${expected}, so it is not checked`),
  );
}

/** The combined limits of the parts. With `type`, only those that apply to that type. */
export function limitsOf(parts: Raw[], type?: string): { limits?: Limits } {
  const stated = Object.entries(intersectLimits(parts.map(writtenLimits)) ?? {});
  const kept = stated.filter(([key]) => type === undefined || LIMITS_BY_TYPE[type]?.includes(key));
  return kept.length ? { limits: Object.fromEntries(kept) } : {};
}

/** The limit keywords that no step can check, except those that allow every value. */
export function unsupportedLimits(raw: Raw): string[] {
  const narrowsKeys = ([keyword, value]: [string, unknown]): boolean =>
    keyword !== 'type' || value !== 'string';
  return [
    Number(raw.minProperties) > 0 && 'minProperties',
    isNumber(unquoted(raw.maxProperties)) && 'maxProperties',
    entriesOf(raw.propertyNames).some(narrowsKeys) && 'propertyNames',
    raw.contains !== undefined && 'contains',
  ].filter((keyword) => keyword !== false);
}

export function isOutOfBounds(value: Literal, limits: Limits): boolean {
  if (typeof value === 'boolean') return false;
  const length = [...String(value)].length;
  const exactly =
    typeof value === 'number'
      ? { minimum: value, maximum: value }
      : { minLength: length, maxLength: length };
  return leavesNoValue(intersectLimits([limits, exactly]) ?? {});
}

export function leavesNoValue(limits: Limits): boolean {
  const { minLength = 0, maxLength = Infinity, minItems = 0, maxItems = Infinity } = limits;
  const { minimum = -Infinity, exclusiveMinimum = -Infinity } = limits;
  const { maximum = Infinity, exclusiveMaximum = Infinity } = limits;
  return (
    minLength > maxLength ||
    minItems > maxItems ||
    minimum > maximum ||
    minimum >= exclusiveMaximum ||
    exclusiveMinimum >= Math.min(maximum, exclusiveMaximum)
  );
}
