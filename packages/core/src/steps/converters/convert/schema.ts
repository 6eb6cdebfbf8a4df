import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import type { ConvertNode } from '../../../plan/converters';

/** For a converter that returns text. Earlier steps describe its input. */
export const writtenTextSchema: SchemaRules<
  ConvertNode<'join' | 'toJson' | 'toKey' | 'toSeparated'>
> = {
  input: () => ({}),
  output: () => ({ type: 'string' }),
};
