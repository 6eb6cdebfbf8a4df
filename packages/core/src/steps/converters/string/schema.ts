import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import { compact, type Schema } from '../../../contract/json-schema/parts/schema';
import type { ConvertNode, StringOptions } from '../../../plan/converters';
import { fitsSchema, holdsWithUnicode } from './pattern';

function withinLimits(
  { min, max, pattern }: StringOptions,
  isPublished: (pattern: RegExp) => boolean,
): Schema {
  return compact({
    type: 'string',
    minLength: min,
    maxLength: max,
    pattern: pattern && isPublished(pattern) ? pattern.source : undefined,
  });
}

export const stringSchema: SchemaRules<ConvertNode<'string'>> = {
  input: ({ options }) => withinLimits(options, fitsSchema),
  output: ({ options }) =>
    withinLimits(options, (pattern) => fitsSchema(pattern) && holdsWithUnicode(pattern)),
};
