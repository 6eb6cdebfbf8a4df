import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import type { ConvertNode } from '../../../plan/converters';

/** The result has no format: `email` is ASCII only, and the converter lets accented text through. */
export const emailSchema: SchemaRules<ConvertNode<'email'>> = {
  input: () => ({ type: 'string', format: 'email' }),
  output: () => ({ type: 'string' }),
};
