import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import type { ConvertNode } from '../../../plan/converters';

export const jsonTextSchema: SchemaRules<ConvertNode<'json'>> = {
  input: () => ({ type: 'string', contentMediaType: 'application/json' }),
  output: () => ({}),
};
