import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import type { Schema } from '../../../contract/json-schema/parts/schema';
import type { ConvertNode } from '../../../plan/converters';

const BASE64: Schema = { type: 'string', contentEncoding: 'base64' };

/** JSON cannot represent bytes, so that side of the schema is unconstrained. */
export const base64Schema: SchemaRules<ConvertNode<'base64'>> = {
  input: () => ({}),
  output: () => BASE64,
};

export const toBytesSchema: SchemaRules<ConvertNode<'toBytes'>> = {
  input: () => BASE64,
  output: () => ({}),
};
