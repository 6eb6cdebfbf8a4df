import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import type { ConvertNode } from '../../../plan/converters';

export const booleanSchema: SchemaRules<ConvertNode<'boolean'>> = {
  input: () => ({ type: 'boolean' }),
  output: () => ({ type: 'boolean' }),
};
