import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import type { ConvertNode } from '../../../plan/converters';

/** For a converter that writes text, and whose input the steps before it describe. */
export const writtenTextSchema: SchemaRules<ConvertNode<'join' | 'toJson' | 'toKey'>> = {
  input: () => ({}),
  output: () => ({ type: 'string' }),
};
