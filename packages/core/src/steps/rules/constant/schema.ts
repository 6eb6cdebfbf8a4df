import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import type { ConvertNode } from '../../../plan/converters';
import { choicesOutput } from '../../converters/choice/schema';

export const constantSchema: SchemaRules<ConvertNode<'constant'>> = {
  input: () => ({}),
  output: choicesOutput,
};
