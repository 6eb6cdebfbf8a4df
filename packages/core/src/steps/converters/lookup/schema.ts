import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import { enumOf } from '../../../contract/json-schema/parts/values';
import type { ConvertNode } from '../../../plan/converters';
import { choicesOutput } from '../choice/schema';

export const lookupSchema: SchemaRules<ConvertNode<'lookup'>> = {
  input: ({ options }) => enumOf(Object.keys(options.table)),
  output: choicesOutput,
};
