import { isDeepStrictEqual } from 'node:util';
import { resolve, type CallBody, type Schema } from '../../spec/model';
import type { Scope } from '../scope';
import type { Contents } from '../sides/both-sides';
import { messageKey } from '../sides/operations';
import { PARTS, type Exchange, type Part } from './messages';
import { isNeeded, type Writer, type Writers } from './writers/writers';

/** One of `params`, `query`, `headers` and `body`. */
export interface RequestPart {
  name: Part;
  type: string;
  isRequired: boolean;
  /** Absent if the value is sent as it is. */
  writer?: string;
  /** Of a body, unless it is plain JSON. */
  contentType?: string;
}

const TITLES: Record<Part, string> = {
  params: 'Params',
  query: 'Query',
  headers: 'Headers',
  body: 'Body',
};

const MESSAGES = { params: 'Params', query: 'Query', body: 'Request' } as const;

/** What decides a schema's type: not its comment, nor how a server parses its properties. */
function shapeOf(schema: Schema): unknown {
  const properties = schema.kind === 'object' ? schema.properties : [];
  return {
    ...schema,
    description: undefined,
    deprecated: undefined,
    properties: properties.map((one) => ({ ...one, encoding: undefined, nestedPath: undefined })),
  };
}

/** Refers to the type that the file declares for a server, such as `ListPetsQuery`, if it fits. */
function writerOf(
  scope: Scope,
  writers: Writers,
  stem: string,
  part: Part,
  schema: Schema,
  isForm = false,
): Writer {
  const name = part === 'headers' ? '' : messageKey(stem, MESSAGES[part]);
  const parsed = scope.spec.schemas.get(name);
  if (!parsed || (schema.kind !== 'object' && schema.kind !== 'union')) {
    return writers.of(schema, stem + TITLES[part], { isForm });
  }
  const fits = isDeepStrictEqual(shapeOf(parsed), shapeOf(schema));
  const reference: Schema = { kind: 'ref', name, place: schema.place, nullable: false };
  const suffix = part === 'body' ? '' : 'Draft';
  return writers.of(fits ? reference : schema, stem + TITLES[part] + suffix, { isForm });
}

function contentTypeOf({ kind, mediaType }: CallBody): string | undefined {
  if (kind === 'json') return mediaType === 'application/json' ? undefined : mediaType;
  // The runtime replaces a wildcard by the type of the Blob, but a string has none.
  return kind === 'text' && mediaType.includes('*') ? 'text/plain' : mediaType;
}

function untypedBody(scope: Scope, { kind }: CallBody): string {
  if (kind === 'json') return 'unknown';
  if (kind === 'text') return 'string';
  return kind === 'binary'
    ? scope.globalType('Blob')
    : `${scope.globalType('Record')}<string, unknown>`;
}

export function describeRequest(
  scope: Scope,
  { undeclared }: Contents,
  writers: Writers,
  { operation, stem, sent }: Exchange,
): RequestPart[] {
  const schemaOf = (part: Part): Schema | undefined => undeclared.get(sent.get(part) ?? '');

  const body = (stated: CallBody): RequestPart => {
    const schema = schemaOf('body');
    const target = schema && resolve(scope.spec, schema);
    const isFile = target?.kind === 'string' && target.format === 'binary';
    const how: CallBody = isFile ? { ...stated, kind: 'binary', mediaType: '*/*' } : stated;
    const isForm = how.kind === 'form' || how.kind === 'multipart';
    const value =
      schema && !isFile
        ? writerOf(scope, writers, stem, 'body', schema, isForm)
        : { type: untypedBody(scope, how) };
    return { name: 'body', isRequired: how.required, contentType: contentTypeOf(how), ...value };
  };

  return PARTS.flatMap((name): RequestPart | [] => {
    if (name === 'body') return operation.call?.body ? body(operation.call.body) : [];
    const schema = schemaOf(name);
    if (schema) {
      const isRequired = name === 'params' || isNeeded(scope, schema);
      return { name, isRequired, ...writerOf(scope, writers, stem, name, schema) };
    }
    // The path still needs its values if their schemas could not be read.
    if (name !== 'params' || !/\{[^{}]+\}/.test(operation.path)) return [];
    return {
      name,
      isRequired: true,
      type: `${scope.globalType('Record')}<string, string | number>`,
    };
  });
}
