import { mayBeAbsent } from '../../../plan/questions/absence';
import { NULL, union } from '../../../contract/json-schema/parts/combine';
import { listSchema } from '../../../contract/json-schema/parts/paths';
import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import { compact, type Schema } from '../../../contract/json-schema/parts/schema';
import type { EachNode, EachOptions } from '../../../plan/nodes';

function limitKeywords({ min, max, unique }: EachOptions = {}): Schema {
  return compact({ minItems: min, maxItems: max, uniqueItems: unique || undefined });
}

export const eachSchema: SchemaRules<EachNode> = {
  acceptsItems: true,
  input: ({ step, limits }, describer, items) => ({
    ...(items
      ? listSchema(describer, items, step)
      : { type: 'array', items: describer.schemaOf(step) }),
    ...limitKeywords(limits),
  }),
  output({ step, limits }, { schemaOf }) {
    const item = schemaOf(step);
    return {
      type: 'array',
      items: mayBeAbsent(step, { isThorough: true }) ? union([item, NULL]) : item,
      ...limitKeywords(limits),
    };
  },
};
