import type { Given, InputDescriber, SchemaRules } from '../../json-schema/rules';
import { withAnnotations, type Schema } from '../../json-schema/schema';
import { isWrapper, type Node, type PipeNode } from '../../plan/nodes';
import type { Path } from '../../plan/path';

/** The first step that is no check reads the value. The checks around it may be annotated. */
function pipeInput({ steps }: PipeNode, { schemaOf }: InputDescriber, items?: Path): Schema {
  const isCheck = (step: Node): boolean =>
    isWrapper(step) ? isCheck(step.step) : step.kind === 'check';
  const [reader, next] = steps.filter((step) => !isCheck(step));
  const checks = steps.slice(0, next && steps.lastIndexOf(next)).filter(isCheck);
  return checks.reduce(
    (schema, check) => withAnnotations(schema, schemaOf(check)),
    schemaOf(reader ?? steps[0], items),
  );
}

export const pipeSchema: SchemaRules<PipeNode> = {
  takesItems: true,
  input: pipeInput,
  output: ({ steps }, { schemaOf }, given) =>
    steps.reduce<Given>((before, step) => () => schemaOf(step, before), given)(),
};
