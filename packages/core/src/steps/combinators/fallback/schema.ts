import { returnsLoaded } from '../../../plan/questions/returns-loaded';
import { union } from '../../../contract/json-schema/parts/combine';
import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import { schemasOfDefault, withDefaultValue } from '../../../contract/json-schema/parts/values';
import type { FallbackNode } from '../../../plan/nodes';

export const fallbackSchema: SchemaRules<FallbackNode> = {
  acceptsItems: true,
  input: ({ step, makeDefault }, { schemaOf, definitions }, items) =>
    returnsLoaded(step)
      ? schemaOf(step, items)
      : withDefaultValue(schemaOf(step, items), makeDefault, definitions),
  output: ({ step, makeDefault }, { schemaOf, bigint }, given) =>
    union([schemaOf(step, given), ...schemasOfDefault(makeDefault, bigint)]),
};
