import { isDeepStrictEqual } from 'node:util';
import type { Content, Operation, Property, Schema, Spec } from '../../spec/model';
import { OneWay } from '../../spec/one-way';
import { claim, operationName } from '../names';
import { messageKey, type Message } from '../sides/operations';
import { sentParameters } from '../sides/parameters';

export const PARTS = ['params', 'query', 'headers', 'body'] as const;
export type Part = (typeof PARTS)[number];

/** A response's body. One that has a JSON schema is the key of its message. */
export type Received = string | Exclude<Content, { kind: 'json' }>;

/** Where the schemas of one operation are, once they are read for their side. */
export interface Exchange {
  operation: Operation;
  /** The operation's name in PascalCase, which its types start with. */
  stem: string;
  /** The key of the message for each part of the request that has a schema. */
  sent: Map<Part, string>;
  /** By status, range or `default`. */
  received: Map<string, Received>;
}

const SHARED_RESPONSE = /^(.*#\/(?:components\/)?responses\/([^/]+))\//;

function typingFiles(form: Schema, files: string[] = []): Schema {
  if (form.kind !== 'object') return form;
  const properties = form.properties.map((one): Property => {
    if (!files.includes(one.key)) return one;
    return { ...one, schema: { ...one.schema, kind: 'string', format: 'binary', nullable: false } };
  });
  return { ...form, properties };
}

function sentSchemas(spec: Spec, operation: Operation): Record<Part, Schema | undefined> {
  const { params, query, body, call } = operation;
  return {
    params: params && sentParameters(spec, params),
    query: query && sentParameters(spec, query),
    headers: call?.headers && sentParameters(spec, call.headers),
    body: body && typingFiles(body.schema, call?.body?.files),
  };
}

/** A response that operations share is named after itself, so that it is declared once. */
function responseMessage(exchange: Exchange, status: string, schema: Schema): Message {
  const { method, path, place } = exchange.operation;
  const [, sharedPlace, sharedName] =
    (schema.kind !== 'ref' && SHARED_RESPONSE.exec(schema.place)) || [];
  const stem = sharedName
    ? operationName({ ...exchange.operation, operationId: sharedName }).replace(/Response$/, '')
    : exchange.stem + (status === 'default' ? 'Default' : status);
  const description = sharedName
    ? schema.description
    : `The ${status} response of \`${method.toUpperCase()} ${path}\`.`;
  return {
    key: `\0response ${sharedPlace ?? `${exchange.stem} ${status}`}`,
    preferred: `${stem}Response`,
    place,
    side: 'response',
    schema: { ...schema, description },
    isOptional: false,
  };
}

/** The messages that a client needs in addition to those of `messagesIn`. */
export function clientMessages(spec: Spec): { messages: Message[]; exchanges: Exchange[] } {
  const secrets = new OneWay(spec.schemas, 'response');
  const stems = new Set<string>();
  const messages: Message[] = [];
  const add = (message: Message): string => {
    messages.push(message);
    return message.key;
  };

  const exchanges = spec.operations.map((operation) => {
    const stem = claim(operationName(operation), stems);
    const exchange: Exchange = { operation, stem, sent: new Map(), received: new Map() };
    const schemas = sentSchemas(spec, operation);
    for (const part of PARTS) {
      const schema = schemas[part];
      if (!schema) continue;
      const preferred = stem + part.replace(/^./, (char) => char.toUpperCase());
      const { place } = operation;
      const key = `\0sent ${stem} ${part}`;
      exchange.sent.set(
        part,
        add({ key, preferred, place, side: 'request', schema, isOptional: false }),
      );
    }
    for (const [status, content] of operation.call?.responses ?? []) {
      if (content.kind !== 'json') exchange.received.set(status, content);
      else if (secrets.isBarred(content.schema)) exchange.received.set(status, { kind: 'empty' });
      else if (isDeepStrictEqual(content.schema, operation.response))
        exchange.received.set(status, messageKey(stem, 'Response'));
      else exchange.received.set(status, add(responseMessage(exchange, status, content.schema)));
    }
    return exchange;
  });
  return { messages, exchanges };
}
