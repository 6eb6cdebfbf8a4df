import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import { enumOf, schemasOfValues } from '../../../contract/json-schema/parts/values';
import type { ConvertNode } from '../../../plan/converters';
import { choicesOutput } from '../choice/schema';

export const oneOfSchema: SchemaRules<ConvertNode<'oneOf'>> = {
  // Under `outputOf`, the members are a lookup's values, such as bigints or dates.
  input: ({ options }) => schemasOfValues(options.members, 'string')[0] ?? enumOf([]),
  output: choicesOutput,
};
