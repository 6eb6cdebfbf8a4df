import { withKeysExcluded } from '../../plan/questions/other-keys';
import { Definitions } from './parts/definitions';
import { mapValues, withAnnotations, type JsonSchema, type Schema } from './parts/schema';
import { parsePlan } from '../../parse/parse';
import type { Node } from '../../plan/nodes';
import { markSeparator } from '../../steps/combinators/split/schema';
import type { AnyStep } from '../../types/rule';
import { asComponent } from './components';
import { inputSchema, outputSchema } from './describe';
import { dialectOf, translate, type JsonSchemaTarget } from './dialects';
import { markOpaque } from './mark-opaque';
import { untypedFields } from './untyped';

export interface JsonSchemaOptions {
  /** The JSON form of the result (the default), or the source that a client should send. */
  readonly io?: 'input' | 'output';
  /** `'draft-2020-12'` by default. */
  readonly target?: JsonSchemaTarget | 'openapi-3.1';
  /** For an OpenAPI target: a `variant` gets a `discriminator`, and a named enum keeps its default. */
  readonly components?: boolean;
  /** `'string'` where a `bigint` in the result is sent as decimal text, and never as a number. */
  readonly bigint?: 'string';
  /** `'error'` throws, and lists the fields whose schema would allow anything. */
  readonly untyped?: 'allow' | 'error';
  /** With `io: 'input'`, puts `x-opaque` on each value that a function gets, and `x-copied` on each that is copied. */
  readonly markOpaque?: boolean;
}

/**
 * Describes the result or the source of a mapper, or of any other step, as JSON Schema.
 *
 * @example
 * toJsonSchema(toUser); // what toUser returns
 * toJsonSchema(toUser, { io: 'input', target: 'openapi-3.0' }); // what it accepts
 */
export function toJsonSchema(step: AnyStep, options: JsonSchemaOptions = {}): JsonSchema {
  const { io = 'output', target = 'draft-2020-12', bigint, untyped = 'allow' } = options;
  if (io !== 'input' && io !== 'output') {
    throw new TypeError("toJsonSchema: io must be 'input' or 'output'");
  }
  if (bigint !== undefined && bigint !== 'string') {
    throw new TypeError("toJsonSchema: bigint must be 'string', or left out");
  }
  if (untyped !== 'allow' && untyped !== 'error') {
    throw new TypeError("toJsonSchema: untyped must be 'allow' or 'error'");
  }
  const dialect = dialectOf(target);
  if (options.components && !dialect.isOpenApi) {
    throw new TypeError("toJsonSchema: components needs the target 'openapi-3.0' or 'openapi-3.1'");
  }
  const definitions = new Definitions(!!options.components);
  const plan = withKeysExcluded(parsePlan(step));
  const amend = (node: Node, schema: Schema): Schema => {
    const marked = options.markOpaque ? markOpaque(node, schema) : schema;
    return dialect.isOpenApi ? markSeparator(node, marked) : marked;
  };
  const described =
    io === 'input'
      ? inputSchema(plan, definitions, amend)
      : outputSchema(plan, definitions, bigint);
  const finish = (schema: Schema): Schema =>
    options.components ? asComponent(schema, definitions) : schema;
  const root = finish(withAnnotations(...definitions.inline(described)));
  const reached = definitions.usedBy(root, finish);

  const fields = untyped === 'error' ? untypedFields(root, reached) : [];
  if (fields.length) {
    throw new TypeError(
      `toJsonSchema: these fields have no type: ${fields.join(', ')}. End each with a converter, give computed the option as, or use annotate`,
    );
  }

  const used = mapValues(reached, (schema) => translate(schema, dialect));
  const document = {
    $schema: dialect.$schema,
    ...translate(root, dialect),
    [dialect.definitionsKey]: Object.keys(used).length ? used : undefined,
  };
  // Tools change schemas in place, so no part may be shared with another, or with the plan.
  return JSON.parse(JSON.stringify(document)) as JsonSchema;
}
