import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import type { ConvertNode } from '../../../plan/converters';

export const uuidSchema: SchemaRules<ConvertNode<'uuid'>> = {
  input: () => ({ type: 'string', format: 'uuid' }),
  output: () => ({ type: 'string', format: 'uuid' }),
};
