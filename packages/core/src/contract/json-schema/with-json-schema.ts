import type { Side } from '../../plan/questions/standard-schema';
import type { JsonSchema } from './parts/schema';
import type { Needed, NeedsOf, NeedsOption } from '../../types/declared-needs';
import type { WithComputedKeys } from '../../types/derived/origin';
import type { Computation, Mapper } from '../../types/mapper';
import type { WithComputed } from '../../types/shape';
import type { JsonSchemaTarget } from './dialects';
import { toJsonSchema } from './to-json-schema';

type Describe = (options: {
  readonly target: JsonSchemaTarget | 'openapi-3.1' | (string & {});
  readonly libraryOptions?: Record<string, unknown> | undefined;
}) => JsonSchema;

/** A mapper that implements Standard JSON Schema, also after `compute` and `withContext`. */
export interface JsonSchemaMapper<
  Model,
  Source = unknown,
  Context = unknown,
  Origin = unknown,
> extends Mapper<Model, Source, Context, Origin> {
  compute<
    Added extends Record<string, Computation<Needed<Model, Needs>, Source, Context>>,
    const Needs extends NeedsOf<Model> = undefined,
  >(
    this: void,
    computations: Added,
    options?: NeedsOption<Needs, Added[keyof Added]>,
  ): JsonSchemaMapper<
    WithComputed<Model, Added>,
    Source,
    Context,
    WithComputedKeys<Origin, keyof Added>
  >;

  withContext(this: void, context: Context): JsonSchemaMapper<Model, Source, Context, Origin>;

  readonly '~standard': Mapper<Model, Source, Context>['~standard'] & {
    readonly jsonSchema: { readonly input: Describe; readonly output: Describe };
  };
}

/**
 * Returns a copy of a mapper that also implements Standard JSON Schema.
 *
 * @example
 * withJsonSchema(toUser)['~standard'].jsonSchema.input({ target: 'draft-07' });
 */
export function withJsonSchema<Model, Source, Context, Origin>(
  mapper: Mapper<Model, Source, Context, Origin>,
): JsonSchemaMapper<Model, Source, Context, Origin> {
  if (typeof mapper?.withContext !== 'function') {
    throw new TypeError('withJsonSchema needs a mapper; wrap any other step in mapper()');
  }
  const describe =
    (io: Side): Describe =>
    (options) =>
      toJsonSchema(mapper, { io, target: options?.target as JsonSchemaTarget });

  // The copy delegates to the mapper, so the two share one engine and one context.
  const copy = (source: Source): Model => mapper(source);
  Object.defineProperties(copy, Object.getOwnPropertyDescriptors(mapper));
  return Object.assign(copy, {
    compute: (added: never, options: never) =>
      withJsonSchema(mapper.compute(added, options) as Mapper<unknown>),
    withContext: (context: Context) => withJsonSchema(mapper.withContext(context)),
    '~standard': {
      ...mapper['~standard'],
      jsonSchema: { input: describe('input'), output: describe('output') },
    },
  }) as never;
}
