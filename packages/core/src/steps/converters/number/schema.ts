import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import { compact, type Schema } from '../../../contract/json-schema/parts/schema';
import type { ConvertNode } from '../../../plan/converters';

const finite = (limit?: number): number | undefined => (Number.isFinite(limit) ? limit : undefined);

function withinLimits({ name, options }: ConvertNode<'number' | 'integer'>): Schema {
  const { min = -Infinity, max = Infinity, above = -Infinity, below = Infinity } = options;
  // Only the tighter limit on each side is emitted, because OpenAPI 3.0 allows just one.
  return compact({
    type: name,
    ...(min > above ? { minimum: finite(min) } : { exclusiveMinimum: finite(above) }),
    ...(max < below ? { maximum: finite(max) } : { exclusiveMaximum: finite(below) }),
    multipleOf: options.multipleOf,
  });
}

export const numberSchema: SchemaRules<ConvertNode<'number' | 'integer'>> = {
  input: withinLimits,
  output: withinLimits,
};
