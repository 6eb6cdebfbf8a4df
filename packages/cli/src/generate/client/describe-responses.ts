import { ANY_TYPE } from '../../spec/media-types';
import type { Schema } from '../../spec/model';
import type { Scope } from '../scope';
import { isAlias, type Contents } from '../sides/both-sides';
import { literal } from '../text';
import { addsNull, writeBareType } from '../write-type';
import type { Exchange, Received } from './messages';

/** How the responses of an operation are read. Each list has the entries of an object literal. */
export interface Responses {
  readers: string[];
  errors: string[];
  bodies: string[];
  resultType: string;
  /** The `Accept` header, unless it is the runtime's default. */
  accept?: string;
  hasMapper: boolean;
}

interface Reading {
  reader: string;
  type: string;
}

const REDIRECT = /^30[12378]$/;

const statusKey = (status: string): string => (status.endsWith('XX') ? literal(status) : status);

/** Whether a type is clearer written out than by its name: `Pet[]` rather than `ListPetsResponse`. */
function isShort(schema: Schema): boolean {
  if (schema.kind === 'array') return isShort(schema.items);
  return ['ref', 'string', 'number', 'integer', 'boolean'].includes(schema.kind);
}

function mapped(scope: Scope, { undeclared }: Contents, key: string): Reading {
  const schema = (undeclared.get(key) ?? scope.spec.schemas.get(key)) as Schema;
  const { mapper, type: name } = scope.namesOf(isAlias(schema) ? schema.name : key);
  const type = isShort(schema) ? writeBareType(scope, schema) : name;
  return { reader: mapper, type: addsNull(scope, schema) ? `${type} | null` : type };
}

function unmapped(scope: Scope, kind: 'text' | 'binary' | 'empty' | 'unknown'): Reading {
  if (kind === 'unknown') return { reader: "'json'", type: 'unknown' };
  const types = { text: 'string', binary: scope.globalType('Blob'), empty: 'undefined' };
  return { reader: literal(kind), type: types[kind] };
}

/** Each successful response, with the key that the runtime needs and the one that the spec has. */
function successesIn(received: Exchange['received']): [key: string, status: string, Received][] {
  const declared = [...received].filter(([status]) => status.startsWith('2'));
  if (declared.length) return declared.map(([status, body]) => [status, status, body]);
  // A redirect is followed, to a body that the spec does not describe: often a download.
  if ([...received.keys()].some((status) => REDIRECT.test(status)))
    return [['2XX', '2XX', { kind: 'binary' }]];
  return [['2XX', 'default', received.get('default') ?? { kind: 'empty' }]];
}

export function describeResponses(
  scope: Scope,
  contents: Contents,
  { operation, received }: Exchange,
): Responses {
  const successes = successesIn(received).map(([key, status, body]) => ({
    key: statusKey(key),
    isMapped: typeof body === 'string',
    mediaType: operation.call?.responses.get(status)?.mediaType,
    ...(typeof body === 'string' ? mapped(scope, contents, body) : unmapped(scope, body.kind)),
  }));
  const errors = [...received].flatMap(([status, body]) =>
    typeof body === 'string' && !status.startsWith('2')
      ? `${statusKey(status)}: ${mapped(scope, contents, body).reader}`
      : [],
  );
  const mediaTypes = successes.flatMap(({ mediaType }) => mediaType ?? []);
  const accept = [...new Set(mediaTypes)].filter((type) => !ANY_TYPE.test(type)).join(', ');
  return {
    readers: successes.map(({ key, reader }) => `${key}: ${reader}`),
    errors,
    bodies: successes.map(({ key, type }) => `${key}: ${type}`),
    resultType: [...new Set(successes.map(({ type }) => type))].join(' | '),
    ...(accept && accept !== 'application/json' && { accept }),
    hasMapper: errors.length > 0 || successes.some(({ isMapped }) => isMapped),
  };
}
