import type { Path } from '../plan/path';
import { each } from '../steps/combinators/each/each';
import { parsePath } from '../parse/parts/parse-path';
import type { AnyStep } from '../types/rule';
import type { BodyOptions } from './body';
import { methodOf, ownerOf, prepare } from './prepare';

type Schema = Record<string, unknown>;

interface BodyLayout {
  /** The step that the mapped part goes through as a whole: `each(m)` for a list. */
  readonly step: AnyStep;
  /** Puts the OpenAPI 3.0 schema of that part into its envelope, whose other keys stay open. */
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
 * Where an adapter runs a step in a body, for those that also document it.
 *
 * @tier adapter
 * @example
 * const { step, enclose } = bodyLayout(toUser, { at: 'items', many: true });
 * enclose(toJsonSchema(step, { io: 'output', target: 'openapi-3.0' }));
 */
export function bodyLayout(step: AnyStep, { at, many }: BodyOptions = {}): BodyLayout {
  const item = methodOf(step) === 'many' ? ownerOf(step) : many && !prepare(step).takesList && step;
  const path = at === undefined ? { keys: [] } : parsePath(at, ['at']);
  return { step: item ? each(item) : step, enclose: (part) => enclose(path, part) };
}
