import {
  resolve,
  type Operation,
  type RequestBody,
  type Schema,
  type Spec,
  type Side,
} from '../../spec/model';
import { OneWay } from '../../spec/one-way';
import { claim, operationName } from '../names';
import type { Warn } from '../../spec/warnings';
import { formFields, parametersSchema } from './parameters';

/** An operation's response, body, query or path parameters. Each gets its own mapper. */
export interface Message {
  /** Its key among the schemas. It starts with NUL, so that it is no schema's name. */
  key: string;
  preferred: string;
  place: string;
  side: Side;
  schema: Schema;
  /** Whether the value may be absent, as with an optional body. */
  isOptional: boolean;
}

const TITLES = {
  Response: 'The response',
  Request: 'The body',
  Query: 'The query',
  Params: 'The path parameters',
};

export const messageKey = (name: string, part: keyof typeof TITLES): string =>
  `\0message ${name} ${part}`;

/** Makes file fields optional and untyped: servers parse files separately, and clients use Blobs. */
function bodySchema(spec: Spec, { schema, encoding, styles }: RequestBody, warn: Warn): Schema {
  const form = resolve(spec, schema);
  const isFile = (value: Schema): boolean => {
    const target = resolve(spec, value);
    const item = target.kind === 'array' ? resolve(spec, target.items) : target;
    return item.kind === 'string' && item.format === 'binary';
  };
  if (encoding !== 'form' || form.kind !== 'object') return schema;
  const properties = formFields(spec, form, styles, warn).map((property) => {
    if (!isFile(property.schema)) return property;
    const { place, description } = property.schema;
    const file: Schema = { place, description, nullable: false, kind: 'unknown' };
    return { key: property.key, required: false, schema: file };
  });
  const isAsWritten = properties.every((property, at) => property === form.properties[at]);
  return isAsWritten ? schema : { ...form, properties };
}

function messagesOf(spec: Spec, operation: Operation, name: string, warn: Warn): Message[] {
  const { method, path, summary, deprecated, response, body, query, params } = operation;
  const schemas = {
    Response: response,
    Request: body && bodySchema(spec, body, warn),
    Query: query && parametersSchema(spec, query, warn),
    Params: params && parametersSchema(spec, params, warn),
  };
  return (Object.keys(TITLES) as (keyof typeof TITLES)[]).flatMap((part) => {
    const schema = schemas[part];
    if (!schema) return [];
    const title = `${TITLES[part]} of \`${method.toUpperCase()} ${path}\``;
    const description = summary ? `${title}: ${summary}` : `${title}.`;
    return {
      key: messageKey(name, part),
      preferred: name + part,
      place: operation.place,
      side: part === 'Response' ? 'response' : 'request',
      schema: { ...schema, description, deprecated },
      isOptional: part === 'Request' && !body?.required,
    };
  });
}

export function messagesIn(spec: Spec, warn: Warn): Message[] {
  const secrets = new OneWay(spec.schemas, 'response');
  const taken = new Set<string>();
  return spec.operations.flatMap((operation) => {
    const preferred = operationName(operation);
    const name = claim(preferred, taken);
    if (name !== preferred) {
      warn(operation.place, `another operation is called ${preferred} too, so this one is ${name}`);
    }
    if (!operation.response || !secrets.isBarred(operation.response)) {
      return messagesOf(spec, operation, name, warn);
    }
    warn(operation.place, 'its whole response is writeOnly, so that gets no mapper');
    return messagesOf(spec, { ...operation, response: undefined }, name, warn);
  });
}
