import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import type { Schema } from '../../../contract/json-schema/parts/schema';
import type { ConvertNode } from '../../../plan/converters';

const DECIMAL_TEXT: Schema = { type: 'string', pattern: '^-?[0-9]+(\\.[0-9]+)?$' };

export const decimalSchema: SchemaRules<ConvertNode<'decimal'>> = {
  input: () => ({ anyOf: [DECIMAL_TEXT, { type: 'number' }] }),
  output: () => DECIMAL_TEXT,
};
