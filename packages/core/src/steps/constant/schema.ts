import type { SchemaRules } from '../../json-schema/rules';
import type { ConvertNode } from '../../plan/converters';
import { choicesOutput } from '../choice/schema';

export const constantSchema: SchemaRules<ConvertNode<'constant'>> = {
  input: () => ({}),
  output: choicesOutput,
};
