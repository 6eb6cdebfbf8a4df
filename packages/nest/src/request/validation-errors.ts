import type { ValidationError } from '@nestjs/common';
import type { RequestIssue } from './request-issue';

type Issue = RequestIssue<'headers'>;

/** By `params.expected`. */
const TYPE_CONSTRAINTS = new Map<unknown, string>([
  ['string', 'isString'],
  ['number', 'isNumber'],
  ['integer', 'isInt'],
  ['bigint', 'isInt'],
  ['decimal', 'isDecimal'],
  ['boolean', 'isBoolean'],
  ['date', 'isDate'],
  ['email', 'isEmail'],
  ['url', 'isUrl'],
  ['uuid', 'isUuid'],
  ['json', 'isJson'],
  ['base64', 'isBase64'],
  ['object', 'isObject'],
  ['dictionary', 'isObject'],
  ['array', 'isArray'],
  ['list', 'isArray'],
]);

const RULE_CONSTRAINTS = new Map([
  ['missing', 'isDefined'],
  ['unknown_key', 'whitelistValidation'],
  ['pattern', 'matches'],
  ['too_short', 'minLength'],
  ['too_long', 'maxLength'],
  ['multiple_of', 'isDivisibleBy'],
  ['not_unique', 'arrayUnique'],
  ['not_a_member', 'isIn'],
]);

/** Remold's own reasons are in snake case, apart from these. */
const OWN_REASON =
  /_|^(?:missing|ambiguous|circular|forbidden|format|pattern|precision|check|schema)$/;

/** How a message starts that lacks its subject, as in "is required". */
const PREDICATE = /^(?:is|was|must|has|depends|could) /;

function limitConstraint({ reason, params }: Issue): string {
  const isDate = /\d-\d/.test(String(params.min ?? params.max));
  if (reason === 'too_small') {
    if (params.above === 0) return 'isPositive';
    return isDate ? 'minDate' : 'min';
  }
  if (params.below === 0) return 'isNegative';
  return isDate ? 'maxDate' : 'max';
}

function constraintOf(issue: Issue): string {
  const { reason, params } = issue;
  if (typeof params.constraint === 'string') return params.constraint;
  if (reason === 'too_small' || reason === 'too_large') return limitConstraint(issue);
  if (!['invalid_type', 'format', 'ambiguous', 'precision'].includes(reason))
    return RULE_CONSTRAINTS.get(reason) ?? reason;
  return params.members ? 'isIn' : (TYPE_CONSTRAINTS.get(params.expected) ?? reason);
}

/** class-validator's messages name their property, and Nest's default body shows nothing else. */
function messageOf({ reason, params, message }: Issue, property: string): string {
  const needsSubject = !params.constraint && OWN_REASON.test(reason) && PREDICATE.test(message);
  return needsSubject ? `${property} ${message}` : message;
}

function errorAt(siblings: ValidationError[], [property, ...rest]: string[]): ValidationError {
  let error = siblings.find((sibling) => sibling.property === property);
  if (!error) siblings.push((error = { property: property!, children: [] }));
  return rest.length ? errorAt(error.children!, rest) : error;
}

/** class-validator reports a bad item at its list, unless the item is a nested object. */
function propertiesOf({ in: place, path, params }: Issue): string[] {
  const isItem =
    typeof path.at(-1) === 'number' && !params.constraint && params.expected !== 'object';
  const keys = isItem ? path.slice(0, -1) : path;
  return keys.length ? keys.map(String) : [place];
}

/**
 * The issues as class-validator's tree of `ValidationError`s, for an exception factory or a filter
 * that was written for `ValidationPipe`.
 *
 * @example
 * RemoldModule.forRoot({ exceptionFactory: (issues) => toException(asValidationErrors(issues)) });
 */
export function asValidationErrors(issues: readonly RequestIssue<'headers'>[]): ValidationError[] {
  const errors: ValidationError[] = [];
  for (const issue of issues) {
    const error = errorAt(errors, propertiesOf(issue));
    const [name, message] = [constraintOf(issue), messageOf(issue, error.property)];
    const { constraints = {} } = error;
    if (constraints[name] === message) continue;
    error.constraints = {
      ...constraints,
      [name]: Object.hasOwn(constraints, name) ? `${constraints[name]}; ${message}` : message,
    };
  }
  return errors;
}
