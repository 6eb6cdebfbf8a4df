import type { AnyStep } from '@remold/core';
import { bodyLayout, type ResponseOptions } from '@remold/core/adapter';
import { withKeptKeys } from './kept-keys';
import {
  describeOne,
  mapSubschemas,
  type Described,
  type OpenApiVersion,
  type Schema,
} from './schemas';
import { asSelectable } from './selection';

interface ResponseLayout extends ResponseOptions {
  readonly fields?: boolean | object;
}

/** `bodyLayout` writes the envelope around `part` in OpenAPI 3.0. Version 3.1 has no `nullable`. */
function withNullAsType(envelope: Schema, part: Schema): Schema {
  if (envelope === part) return part;
  const { nullable, ...schema } = mapSubschemas(envelope, (inner) => withNullAsType(inner, part));
  return nullable ? { ...schema, type: [schema.type, 'null'] } : schema;
}

/** Describes the body that a route sends through `mapper`, with its list and its envelope. */
export function describeResponse(
  mapper: AnyStep,
  { at, many, keep = [], fields }: ResponseLayout,
  version?: OpenApiVersion,
): Described {
  const { step, enclose } = bodyLayout(mapper, { at, many });
  const whole = describeOne(step, 'output', version);
  const { io, schema: part, definitions } = fields ? asSelectable(whole) : whole;
  const body = withKeptKeys(enclose(part), part, mapper, keep);
  return { io, definitions, schema: version === '3.1' ? withNullAsType(body, part) : body };
}
