import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import type { ConvertNode } from '../../../plan/converters';

/** The output has no `format`: JSON Schema's `uri` is ASCII only, and the converter is not. */
export const urlSchema: SchemaRules<ConvertNode<'url'>> = {
  input: () => ({ type: 'string', format: 'uri' }),
  output: () => ({ type: 'string' }),
};
