import type { SchemaRules } from '../../json-schema/rules';
import { enumOf } from '../../json-schema/values';
import type { ConvertNode } from '../../plan/converters';
import { choicesOutput } from '../choice/schema';

export const lookupSchema: SchemaRules<ConvertNode<'lookup'>> = {
  input: ({ options }) => enumOf(Object.keys(options.table)),
  output: choicesOutput,
};
