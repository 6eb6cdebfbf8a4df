// What each decorator of class-validator tests.
import type { Expression } from '../model';
import { constantOf, isGiven, membersOf } from './values';
import { objectCode, type Entries } from './writer';

export type Kind = 'string' | 'number' | 'boolean' | 'date' | 'array' | 'object';

export interface Test {
  /** The only kind of value that passes. */
  readonly kind?: Kind;
  /** A condition on `value`, given that it has the kind. */
  readonly condition?: string;
  /** The converter of any kind already tests this. */
  readonly isImplied?: boolean;
  /** The options with which the kind's converter tests the same. */
  readonly limits?: Entries | undefined;
  /** The values that pass, for `oneOf`. */
  readonly choices?: Expression;
  readonly keywords?: Entries;
  /** class-validator's message, after the name of the property. */
  readonly message: string;
  /** Whether a constant of the kind is certain to pass. */
  readonly passes?: (value: never) => boolean;
}

export interface Entry {
  /** How many arguments come before the validation options. */
  readonly arity: number;
  /** Returns `undefined` for arguments that it cannot translate. */
  readonly read: (args: readonly Expression[], code: readonly string[]) => Test | undefined;
}

const fixed = (test: Test): Entry => ({ arity: 0, read: () => test });

const numberIn = (argument: Expression | undefined): number => Number(constantOf(argument)?.value);

const ofKind = (kind: Kind, message: string): Entry =>
  fixed({ kind, message, isImplied: true, passes: () => true });

function bound(kind: 'number' | 'array', side: 'min' | 'max', message: string): Entry {
  const [measure, keyword] =
    kind === 'array' ? ['value.length', `${side}Items`] : ['value', `${side}imum`];
  return {
    arity: 1,
    read: ([limit], [code]) => ({
      kind,
      message,
      condition: `${measure} ${side === 'min' ? '>=' : '<='} ${code}`,
      limits: { [side]: code },
      keywords: { [keyword]: code },
      passes(value: number | unknown[]) {
        const size = Array.isArray(value) ? value.length : value;
        return side === 'min' ? size >= numberIn(limit) : size <= numberIn(limit);
      },
    }),
  };
}

/** validator.js does not count variation selectors, so the limits of `string` judge some emoji differently. */
function length(limits: Entries, message: string, min?: Expression, max?: Expression): Test {
  return {
    kind: 'string',
    message,
    condition: `validator.isLength(value, ${objectCode(limits)})`,
    limits: numberIn(min) === 1 && !isGiven(max) ? limits : undefined,
    keywords: { minLength: limits.min, maxLength: limits.max },
    passes: (text: string) =>
      /^[ -~]*$/.test(text) &&
      (!isGiven(min) || text.length >= numberIn(min)) &&
      (!isGiven(max) || text.length <= numberIn(max)),
  };
}

function choice(choices: Expression, list: string, constraint: string): Test | undefined {
  const members = membersOf(choices);
  if (members?.length === 0 || members?.some((one) => one === null || typeof one === 'object'))
    return undefined;
  return {
    choices,
    condition: `(${list} as readonly unknown[]).includes(value)`,
    message: `must be one of the following values: ${constraint}`,
    passes: (value) => !!members?.includes(value),
  };
}

/** A decorator that passes text and its own arguments to a function of validator.js. */
function wrapping(name: string, message: string, arity = 0, format?: string): Entry {
  return {
    arity,
    read: (_, code) => ({
      kind: 'string',
      message,
      condition: `validator.${name}(${['value', ...code].join(', ')})`,
      keywords: { format: format && `'${format}'` },
    }),
  };
}

const ISO_DATE = wrapping('isISO8601', 'must be a valid ISO 8601 date string', 1, 'date-time');
const LONGER = 'must be longer than or equal to $constraint1 characters';

export const RULES: Readonly<Record<string, Entry>> = {
  IsString: ofKind('string', 'must be a string'),
  IsBoolean: ofKind('boolean', 'must be a boolean value'),
  IsDate: ofKind('date', 'must be a Date instance'),
  IsObject: ofKind('object', 'must be an object'),
  IsArray: ofKind('array', 'must be an array'),
  IsDefined: fixed({
    condition: 'value !== null',
    isImplied: true,
    message: 'should not be null or undefined',
    passes: (value) => value !== null,
  }),
  IsNotEmpty: fixed({
    condition: "value !== null && value !== ''",
    message: 'should not be empty',
    passes: (value) => value !== null && value !== '',
  }),
  IsNotEmptyObject: {
    arity: 1,
    read: (args) =>
      args.length
        ? undefined
        : {
            kind: 'object',
            condition: 'Object.keys(value).length > 0',
            message: 'must be a non-empty object',
          },
  },
  Equals: {
    arity: 1,
    read([only], [code]) {
      if (only?.kind !== 'literal' || only.value === undefined) return undefined;
      const test = choice(
        { kind: 'array', items: [only], text: `[${code}]`, imports: [] },
        `[${code}]`,
        '',
      );
      return test && { ...test, message: 'must be equal to $constraint1' };
    },
  },
  IsIn: {
    arity: 1,
    read: ([list], [code]) =>
      list?.kind === 'array' || list?.kind === 'other'
        ? choice(list, code!, '$constraint1')
        : undefined,
  },
  IsEnum: {
    arity: 1,
    read: ([entity], [code]) => entity && choice(entity, `Object.values(${code})`, '$constraint2'),
  },

  IsNumber: {
    arity: 1,
    read([options]) {
      const known = options ? constantOf(options) : { value: {} };
      const { maxDecimalPlaces: places, allowNaN, allowInfinity } = Object(known?.value);
      if (!known || allowNaN || allowInfinity) return undefined;
      const message = 'must be a number conforming to the specified constraints';
      // class-validator counts the characters after the point, and throws on `1e-7`, which has none.
      const decimals = `(value % 1 === 0 || (String(value).split('.')[1]?.length ?? Infinity) <= ${places})`;
      return places === undefined
        ? {
            kind: 'number',
            message,
            condition: 'Number.isFinite(value)',
            isImplied: true,
            passes: Number.isFinite,
          }
        : { kind: 'number', message, condition: decimals, passes: Number.isInteger };
    },
  },
  // `integer` refuses numbers past 2^53, and would change the type that Swagger publishes.
  IsInt: fixed({
    kind: 'number',
    condition: 'Number.isInteger(value)',
    message: 'must be an integer number',
    passes: Number.isInteger,
  }),
  Min: bound('number', 'min', 'must not be less than $constraint1'),
  Max: bound('number', 'max', 'must not be greater than $constraint1'),
  IsPositive: fixed({
    kind: 'number',
    condition: 'value > 0',
    limits: { above: '0' },
    message: 'must be a positive number',
    passes: (value: number) => value > 0,
  }),
  IsNegative: fixed({
    kind: 'number',
    condition: 'value < 0',
    limits: { below: '0' },
    message: 'must be a negative number',
    passes: (value: number) => value < 0,
  }),

  ArrayMinSize: bound('array', 'min', 'must contain at least $constraint1 elements'),
  ArrayMaxSize: bound('array', 'max', 'must contain no more than $constraint1 elements'),
  ArrayNotEmpty: fixed({
    kind: 'array',
    condition: 'value.length > 0',
    limits: { min: '1' },
    keywords: { minItems: '1' },
    message: 'should not be empty',
    passes: (list: unknown[]) => list.length > 0,
  }),
  // The option `unique` of `each` compares objects by content, and class-validator by identity.
  ArrayUnique: {
    arity: 1,
    read: (args) =>
      args.length
        ? undefined
        : {
            kind: 'array',
            condition: 'new Set(value).size === value.length',
            keywords: { uniqueItems: 'true' },
            message: 'must have unique elements',
            passes: (list: unknown[]) => new Set(list).size === list.length,
          },
  },

  MinLength: { arity: 1, read: ([min], [code]) => length({ min: code }, LONGER, min) },
  MaxLength: {
    arity: 1,
    read: ([max], [code]) =>
      length(
        { max: code },
        'must be shorter than or equal to $constraint1 characters',
        undefined,
        max,
      ),
  },
  Length: {
    arity: 2,
    read: ([min, max], code) =>
      length(
        { min: code[0], max: code[1] },
        max
          ? 'must be longer than or equal to $constraint1 and shorter than or equal to $constraint2 characters'
          : LONGER,
        min,
        max,
      ),
  },
  Matches: {
    arity: 2,
    read([pattern], code) {
      const isText = pattern?.kind === 'literal';
      if (!isText && code.length > 1 && pattern?.kind !== 'regexp') return undefined;
      const regexp = pattern?.kind === 'regexp' ? code[0] : `new RegExp(${code.join(', ')})`;
      return {
        kind: 'string',
        // Unlike `test`, `search` keeps no state in a pattern with the flag `g`.
        condition: `value.search(${regexp}) >= 0`,
        limits: { pattern: regexp },
        keywords: { pattern: `${regexp}.source` },
        message: 'must match $constraint1 regular expression',
      };
    },
  },
  IsUUID: {
    arity: 1,
    read([version], [code]) {
      const versions =
        version?.kind === 'array' ? membersOf(version)?.map((one) => JSON.stringify(one)) : [code];
      if (!versions?.length || version?.kind === 'other') return undefined;
      const tests = versions.map((one) => `validator.isUUID(value${one ? `, ${one}` : ''})`);
      const condition = tests.length > 1 ? `(${tests.join(' || ')})` : tests[0]!;
      return {
        kind: 'string',
        condition,
        keywords: { format: "'uuid'" },
        message: 'must be a UUID',
      };
    },
  },

  IsEmail: wrapping('isEmail', 'must be an email', 1, 'email'),
  IsUrl: wrapping('isURL', 'must be a URL address', 1, 'uri'),
  IsISO8601: ISO_DATE,
  IsDateString: ISO_DATE,
  IsRFC3339: wrapping('isRFC3339', 'must be RFC 3339 date', 0, 'date-time'),
  Contains: wrapping('contains', 'must contain a $constraint1 string', 1),
  IsAlpha: wrapping('isAlpha', 'must contain only letters (a-zA-Z)', 1),
  IsAlphanumeric: wrapping('isAlphanumeric', 'must contain only letters and numbers', 1),
  IsAscii: wrapping('isAscii', 'must contain only ASCII characters'),
  IsBase64: wrapping('isBase64', 'must be base64 encoded', 1),
  IsBIC: wrapping('isBIC', 'must be a BIC or SWIFT code'),
  IsBooleanString: wrapping('isBoolean', 'must be a boolean string'),
  IsCreditCard: wrapping('isCreditCard', 'must be a credit card'),
  IsCurrency: wrapping('isCurrency', 'must be a currency', 1),
  IsDataURI: wrapping('isDataURI', 'must be a data uri format'),
  IsDecimal: wrapping('isDecimal', 'is not a valid decimal number.', 1),
  IsFQDN: wrapping('isFQDN', 'must be a valid domain name', 1),
  IsHexadecimal: wrapping('isHexadecimal', 'must be a hexadecimal number'),
  IsHexColor: wrapping('isHexColor', 'must be a hexadecimal color'),
  IsIBAN: wrapping('isIBAN', 'must be an IBAN', 1),
  IsIP: wrapping('isIP', 'must be an ip address', 1),
  IsISO31661Alpha2: wrapping('isISO31661Alpha2', 'must be a valid ISO31661 Alpha2 code'),
  IsISO31661Alpha3: wrapping('isISO31661Alpha3', 'must be a valid ISO31661 Alpha3 code'),
  IsISO4217CurrencyCode: wrapping('isISO4217', 'must be a valid ISO4217 currency code'),
  IsJSON: wrapping('isJSON', 'must be a json string'),
  IsJWT: wrapping('isJWT', 'must be a jwt string'),
  IsLatLong: wrapping('isLatLong', 'must be a latitude,longitude string'),
  IsLocale: wrapping('isLocale', 'must be locale'),
  IsLowercase: wrapping('isLowercase', 'must be a lowercase string'),
  IsMimeType: wrapping('isMimeType', 'must be MIME type format'),
  IsMobilePhone: wrapping('isMobilePhone', 'must be a phone number', 2),
  IsMongoId: wrapping('isMongoId', 'must be a mongodb id'),
  IsNumberString: wrapping('isNumeric', 'must be a number string', 1),
  IsPort: wrapping('isPort', 'must be a port'),
  IsSemVer: wrapping('isSemVer', 'must be a Semantic Versioning Specification'),
  IsStrongPassword: wrapping('isStrongPassword', 'is not strong enough', 1),
  IsUppercase: wrapping('isUppercase', 'must be uppercase'),
};

/** The keys of `constraints` in class-validator's errors, where they are not the decorator's name. */
export const CONSTRAINTS: Readonly<Record<string, string>> = {
  IsUUID: 'isUuid',
  IsISO8601: 'isIso8601',
  IsFQDN: 'isFqdn',
  IsIP: 'isIp',
  IsJSON: 'isJson',
  IsJWT: 'isJwt',
  Length: 'isLength',
};
