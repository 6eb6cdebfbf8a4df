import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import type { Schema } from '../../../contract/json-schema/parts/schema';
import type { ConvertNode } from '../../../plan/converters';

/** How OpenAPI describes a file in a multipart form. */
const BINARY: Schema = { type: 'string', format: 'binary' };

const UPLOAD_AS_JSON: Schema = {
  type: 'object',
  properties: {
    name: { type: 'string' },
    type: { type: 'string' },
    size: { type: 'integer', minimum: 0 },
  },
  required: ['name', 'type', 'size'],
};

export const fileSchema: SchemaRules<ConvertNode<'file'>> = {
  input: ({ options: { types } }) =>
    types?.length === 1 ? { ...BINARY, contentMediaType: types[0] } : BINARY,
  output: () => UPLOAD_AS_JSON,
};

/** JSON cannot represent a `File`, so neither side is constrained. */
export const toFileSchema: SchemaRules<ConvertNode<'toFile'>> = {
  input: () => ({}),
  output: () => ({}),
};
