import { mayBeAbsent } from '../../analysis/absence';
import { NULL, union } from '../../json-schema/combine';
import { listSchema } from '../../json-schema/paths';
import type { SchemaRules } from '../../json-schema/rules';
import type { EachNode } from '../../plan/nodes';

export const eachSchema: SchemaRules<EachNode> = {
  takesItems: true,
  input: ({ step }, describer, items) =>
    items ? listSchema(describer, items, step) : { type: 'array', items: describer.schemaOf(step) },
  output({ step }, { schemaOf }) {
    const item = schemaOf(step);
    return {
      type: 'array',
      items: mayBeAbsent(step, { isThorough: true }) ? union([item, NULL]) : item,
    };
  },
};
