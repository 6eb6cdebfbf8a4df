import { givesLoaded } from '../../analysis/gives-loaded';
import { union } from '../../json-schema/combine';
import type { SchemaRules } from '../../json-schema/rules';
import { schemasOfDefault, withDefaultValue } from '../../json-schema/values';
import type { FallbackNode } from '../../plan/nodes';

export const fallbackSchema: SchemaRules<FallbackNode> = {
  takesItems: true,
  input: ({ step, makeDefault }, { schemaOf }, items) =>
    givesLoaded(step)
      ? schemaOf(step, items)
      : withDefaultValue(schemaOf(step, items), makeDefault),
  output: ({ step, makeDefault }, { schemaOf, bigint }, given) =>
    union([schemaOf(step, given), ...schemasOfDefault(makeDefault, bigint)]),
};
