import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import type { Schema } from '../../../contract/json-schema/parts/schema';
import type { ConvertNode } from '../../../plan/converters';

const DIGITS: Schema = { type: 'string', pattern: '^-?[0-9]+$' };

/** JSON has no bigint. Serializers that support one write its digits, with or without quotes. */
const DIGITS_OR_INTEGER: Schema = { anyOf: [DIGITS, { type: 'integer' }] };

export const bigintSchema: SchemaRules<ConvertNode<'bigint'>> = {
  input: () => DIGITS_OR_INTEGER,
  output: (_, { bigint }) => (bigint ? DIGITS : DIGITS_OR_INTEGER),
};
