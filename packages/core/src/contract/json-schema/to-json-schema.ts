import { Definitions } from '../../json-schema/definitions';
import { mapValues, withAnnotations, type JsonSchema } from '../../json-schema/schema';
import { parsePlan } from '../../parse/parse';
import type { AnyStep } from '../../types/rule';
import { inputSchema, outputSchema } from './describe';
import { dialectOf, translate, type JsonSchemaTarget } from './dialects';

export interface JsonSchemaOptions {
  /** The JSON form of the result (the default), or the source that a client should send. */
  readonly io?: 'input' | 'output';
  /** `'draft-2020-12'` by default. */
  readonly target?: JsonSchemaTarget;
  /** `'string'` where a `bigint` in the result is sent as decimal text, and never as a number. */
  readonly bigint?: 'string';
}

/**
 * Describes the result or the source of a mapper, or of any other step, as JSON Schema.
 *
 * @example
 * toJsonSchema(toUser); // what toUser gives
 * toJsonSchema(toUser, { io: 'input', target: 'openapi-3.0' }); // what it takes
 */
export function toJsonSchema(step: AnyStep, options: JsonSchemaOptions = {}): JsonSchema {
  const { io = 'output', target = 'draft-2020-12', bigint } = options;
  if (io !== 'input' && io !== 'output') {
    throw new TypeError("toJsonSchema: io must be 'input' or 'output'");
  }
  if (bigint !== undefined && bigint !== 'string') {
    throw new TypeError("toJsonSchema: bigint must be 'string', or left out");
  }
  const dialect = dialectOf(target);
  const definitions = new Definitions();
  const plan = parsePlan(step);
  const described =
    io === 'input' ? inputSchema(plan, definitions) : outputSchema(plan, definitions, bigint);
  const root = withAnnotations(...definitions.inline(described));

  const used = mapValues(definitions.usedBy(root), (schema) => translate(schema, dialect));
  const document = {
    $schema: dialect.$schema,
    ...translate(root, dialect),
    [dialect.definitionsKey]: Object.keys(used).length ? used : undefined,
  };
  // Tools change schemas in place, so no part may be shared with another, or with the plan.
  return JSON.parse(JSON.stringify(document)) as JsonSchema;
}
