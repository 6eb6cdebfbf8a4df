import type { AnyStep } from '@remold/core';
import { bodyLayout, type BodyOptions } from '@remold/core/adapter';
import {
  describeOne,
  mapSubschemas,
  type Described,
  type OpenApiVersion,
  type Schema,
} from './schemas';
import { asSelectable } from './selection';

interface ResponseLayout extends BodyOptions {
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
  { at, many, fields }: ResponseLayout,
  version?: OpenApiVersion,
): Described {
  const { step, enclose } = bodyLayout(mapper, { at, many });
  const whole = describeOne(step, 'output', version);
  const { io, schema: part, definitions } = fields ? asSelectable(whole) : whole;
  const body = enclose(part);
  return { io, definitions, schema: version === '3.1' ? withNullAsType(body, part) : body };
}
