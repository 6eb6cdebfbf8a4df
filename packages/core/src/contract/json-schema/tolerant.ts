import { withoutKeptLimits } from '../../derive/tolerant/views';
import type { AnnotatedNode } from '../../plan/nodes';
import { isTolerant } from '../../plan/tolerance';
import { annotatedSchema } from '../../steps/combinators/annotate/schema';
import type { SchemaRules } from './parts/rules';

/** The input schema of a tolerant mapper still says what should be sent, so it keeps its limits. */
export const annotatedOrTolerantSchema: SchemaRules<AnnotatedNode> = {
  ...annotatedSchema,
  output: (node, describer, given) =>
    isTolerant(node)
      ? describer.schemaOf(withoutKeptLimits(node.step), given)
      : annotatedSchema.output(node, describer, given),
};
