import type { SchemaRules } from '../../json-schema/rules';
import { compact, type Schema } from '../../json-schema/schema';
import type { ConvertNode } from '../../plan/converters';

const finite = (limit?: number): number | undefined => (Number.isFinite(limit) ? limit : undefined);

function withinLimits({ name, options: { min, max } }: ConvertNode<'number' | 'integer'>): Schema {
  return compact({ type: name, minimum: finite(min), maximum: finite(max) });
}

export const numberSchema: SchemaRules<ConvertNode<'number' | 'integer'>> = {
  input: withinLimits,
  output: withinLimits,
};
