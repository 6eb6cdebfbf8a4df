import type { SchemaRules } from '../../json-schema/rules';
import type { ConvertNode } from '../../plan/converters';

export const stringSchema: SchemaRules<ConvertNode<'string'>> = {
  input: () => ({ type: 'string' }),
  output: () => ({ type: 'string' }),
};
