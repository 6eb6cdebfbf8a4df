import type { Path } from '../plan/path';
import { each } from '../steps/combinators/each/each';
import { parsePath } from '../parse/parts/parse-path';
import type { AnyStep } from '../types/rule';
import type { BodyOptions } from './body';
import { methodOf, ownerOf, prepare } from './prepare';

type Schema = Record<string, unknown>;

interface BodyLayout {
  /** The step for the whole mapped part: `each(m)` for a list. */
  readonly step: AnyStep;
  /** Wraps the OpenAPI 3.0 schema of that part in its envelope, which allows other keys. */
  readonly enclose: (part: Schema) => Schema;
}

function enclose({ keys, items, omitsMissing }: Path, part: Schema): Schema {
  const mayBeNull = omitsMissing && { nullable: true };
  return keys.reduceRight<Schema>(
    (inner, key) =>
      typeof key === 'number'
        ? // OpenAPI 3.0 cannot describe one item of a list.
          { type: 'array', items: {}, ...mayBeNull }
        : {
            type: 'object',
            properties: { [key]: inner },
            ...(mayBeNull || { required: [key] }),
          },
    items ? { type: 'array', items: enclose(items, part) } : part,
  );
}

/**
 * Describes which part of a body a step maps, for adapters that generate API documentation.
 *
 * @tier adapter
 * @example
 * const { step, enclose } = bodyLayout(toUser, { at: 'items', many: true });
 * enclose(toJsonSchema(step, { io: 'output', target: 'openapi-3.0' }));
 */
export function bodyLayout(step: AnyStep, { at, many }: BodyOptions = {}): BodyLayout {
  const item =
    methodOf(step) === 'many' ? ownerOf(step) : many && !prepare(step).acceptsList && step;
  const path = at === undefined ? { keys: [] } : parsePath(at, ['at']);
  return { step: item ? each(item) : step, enclose: (part) => enclose(path, part) };
}
