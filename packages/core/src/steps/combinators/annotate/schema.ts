import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import { withAnnotations } from '../../../contract/json-schema/parts/schema';
import type { AnnotatedNode } from '../../../plan/nodes';

export const annotatedSchema: SchemaRules<AnnotatedNode> = {
  acceptsItems: true,
  input: ({ step, annotations }, { schemaOf }, items) =>
    withAnnotations(schemaOf(step, items), annotations),
  output: ({ step, annotations }, { schemaOf }, given) =>
    withAnnotations(schemaOf(step, given), annotations),
};
