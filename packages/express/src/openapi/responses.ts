import { STATUS_CODES } from 'node:http';
import { describeResponse, type Schema } from '@remold/http/openapi';
import type { ResponseDescription } from '../description';
import type { DocumentSchemas } from './document-schemas';
import type { ResponseObject } from './document-types';
import { PROBLEM_TYPE, REQUEST_PROBLEM } from './request-problem';
import type { RouteContract } from './route-contract';

const BODILESS = ['204', '205', '304'];

export const statusText = (status: string): string => STATUS_CODES[status] ?? `Status ${status}`;

function bodySchema({ step, options }: ResponseDescription, schemas: DocumentSchemas): Schema {
  const layout = {
    at: options.at,
    many: options.many,
    keep: options.keep,
    fields: !!options.fields,
  };
  return schemas.once(step, JSON.stringify(layout), () =>
    schemas.components.refer(describeResponse(step, layout, schemas.version)),
  );
}

export function responsesOf(
  { route, response, checksRequest, hasErrorHandler }: RouteContract,
  method: string,
  schemas: DocumentSchemas,
): Record<string, ResponseObject> {
  const responses: Record<string, ResponseObject> = {};
  const add = (status: string, schema?: Schema, type = 'application/json'): void => {
    const entry = (responses[status] ??= {
      description: statusText(status),
    });
    if (!schema || method === 'head' || BODILESS.includes(status)) return;
    entry.content = { ...entry.content, [type]: { schema } };
  };

  // Without `mapRoute`, the handler sets the status, which after a write is often not 200.
  const success = route?.status ?? (method === 'get' || method === 'head' ? 200 : '2XX');
  add(String(success), response && bodySchema(response, schemas));
  if (checksRequest) {
    const problem = hasErrorHandler ? schemas.components.refer(REQUEST_PROBLEM) : undefined;
    add('400', problem, PROBLEM_TYPE);
  }
  for (const [status, step] of Object.entries(route?.errors ?? {})) {
    add(status, bodySchema({ step, options: {} }, schemas));
  }
  return responses;
}
