import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import type { ConvertNode } from '../../../plan/converters';

/** The result has no format: `uri` is ASCII only, and the converter lets accented text through. */
export const urlSchema: SchemaRules<ConvertNode<'url'>> = {
  input: () => ({ type: 'string', format: 'uri' }),
  output: () => ({ type: 'string' }),
};
