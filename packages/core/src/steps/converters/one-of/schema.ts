import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import { enumOf } from '../../../contract/json-schema/parts/values';
import type { ConvertNode } from '../../../plan/converters';
import { choicesOutput } from '../choice/schema';

export const oneOfSchema: SchemaRules<ConvertNode<'oneOf'>> = {
  input: ({ options }) => enumOf(options.members),
  output: choicesOutput,
};
