import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import type { ConvertNode } from '../../../plan/converters';

/** The output has no `format`: JSON Schema's `email` is ASCII only, and the converter is not. */
export const emailSchema: SchemaRules<ConvertNode<'email'>> = {
  input: () => ({ type: 'string', format: 'email' }),
  output: () => ({ type: 'string' }),
};
