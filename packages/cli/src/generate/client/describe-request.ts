import { resolve, type CallBody, type Schema } from '../../spec/model';
import type { Scope } from '../scope';
import type { Contents } from '../sides/both-sides';
import { PARTS, type Exchange, type Part } from './messages';
import { isNeeded, type Writers } from './writers/writers';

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

/** The same suffixes as the server's types have, so that one of those is reused if it fits. */
const TITLES: Record<Part, string> = {
  params: 'Params',
  query: 'Query',
  headers: 'Headers',
  body: 'Request',
};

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
        ? writers.of(schema, stem + TITLES.body, { isForm })
        : { type: untypedBody(scope, how) };
    return { name: 'body', isRequired: how.required, contentType: contentTypeOf(how), ...value };
  };

  return PARTS.flatMap((name): RequestPart | [] => {
    if (name === 'body') return operation.call?.body ? body(operation.call.body) : [];
    const schema = schemaOf(name);
    if (schema) {
      const isRequired = name === 'params' || isNeeded(scope, schema);
      return { name, isRequired, ...writers.of(schema, stem + TITLES[name]) };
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
