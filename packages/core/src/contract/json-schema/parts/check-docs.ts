import { isPlainObject } from '../../../engines/closures/property';
import { describe, quote } from '../../../errors/format';
import type { ObjectNode } from '../../../plan/nodes';
import type { FieldDocs } from '../../../types/docs';
import { jsonFormOf } from './values';

const isJson = (value: unknown): boolean => jsonFormOf(value, 'string') !== undefined;

const KINDS = {
  text: (value: unknown) => typeof value === 'string',
  'a number': Number.isFinite,
  'a count': (value: unknown) => Number.isInteger(value) && (value as number) >= 0,
  'true or false': (value: unknown) => typeof value === 'boolean',
  'a JSON value': isJson,
  'a list of JSON values': (value: unknown) => Array.isArray(value) && value.every(isJson),
  'an object with a url': (value: unknown) => isPlainObject(value) && typeof value.url === 'string',
};

const KEYWORDS: Record<keyof FieldDocs, keyof typeof KINDS> = {
  title: 'text',
  description: 'text',
  example: 'a JSON value',
  examples: 'a list of JSON values',
  default: 'a JSON value',
  enum: 'a list of JSON values',
  deprecated: 'true or false',
  readOnly: 'true or false',
  writeOnly: 'true or false',
  externalDocs: 'an object with a url',
  format: 'text',
  pattern: 'text',
  minLength: 'a count',
  maxLength: 'a count',
  minimum: 'a number',
  maximum: 'a number',
  exclusiveMinimum: 'a number',
  exclusiveMaximum: 'a number',
  multipleOf: 'a number',
  minItems: 'a count',
  maxItems: 'a count',
  uniqueItems: 'true or false',
  minProperties: 'a count',
  maxProperties: 'a count',
};

function refuse(key: string, reason: string): never {
  throw new TypeError(`Invalid docs for ${quote(key)}: ${reason}`);
}

function checkKeyword(key: string, keyword: string, value: unknown): void {
  const isListed = Object.hasOwn(KEYWORDS, keyword);
  if (!isListed && !keyword.startsWith('x-')) {
    const known = Object.keys(KEYWORDS).join(', ');
    refuse(key, `there is no keyword ${quote(keyword)}; there are ${known} and x-...`);
  }
  const kind = isListed ? KEYWORDS[keyword as keyof FieldDocs]! : 'a JSON value';
  if (value !== undefined && !KINDS[kind](value))
    refuse(key, `${keyword} must be ${kind}, got ${describe(value)}`);
}

/** Runs when a schema is made, so that a bundle without schemas does not hold these checks. */
export function checkDocs({ fields, options: { docs, droppedFields = [] } }: ObjectNode): void {
  if (docs === undefined) return;
  if (!isPlainObject(docs))
    throw new TypeError(`The option docs must be an object, got ${describe(docs)}`);
  const known = new Set([...fields, ...droppedFields].map(({ key }) => key));
  for (const [key, entry] of Object.entries(docs)) {
    if (!known.has(key)) refuse(key, 'the mapper has no such field');
    if (entry === undefined || typeof entry === 'string') continue;
    if (!isPlainObject(entry))
      refuse(key, `expected a description or an object of keywords, got ${describe(entry)}`);
    for (const [keyword, value] of Object.entries(entry)) checkKeyword(key, keyword, value);
  }
}
