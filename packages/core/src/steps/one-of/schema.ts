import type { SchemaRules } from '../../json-schema/rules';
import { enumOf } from '../../json-schema/values';
import type { ConvertNode } from '../../plan/converters';
import { choicesOutput } from '../choice/schema';

export const oneOfSchema: SchemaRules<ConvertNode<'oneOf'>> = {
  input: ({ options }) => enumOf(options.members),
  output: choicesOutput,
};
