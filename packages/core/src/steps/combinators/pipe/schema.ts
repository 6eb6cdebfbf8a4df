import { stepsUpToLoad } from '../../../plan/questions/returns-loaded';
import { isCheck, unwrapped } from '../../../plan/questions/checks';
import { intersect } from '../../../contract/json-schema/parts/combine';
import type {
  Given,
  InputDescriber,
  OutputDescriber,
  SchemaRules,
} from '../../../contract/json-schema/parts/rules';
import { withAnnotations, type Schema } from '../../../contract/json-schema/parts/schema';
import type { StringOptions } from '../../../plan/converters';
import type { Node, PipeNode } from '../../../plan/nodes';
import type { Path } from '../../../plan/path';

/** Whether the step returns its input text: unchanged, or only trimmed or in another case. */
function handsOnText(step: Node): 'unchanged' | 'tidied' | undefined {
  const node = unwrapped(step);
  if (node.kind !== 'convert') return undefined;
  if (node.name === 'email' || node.name === 'url') return 'unchanged';
  if (node.name !== 'string') return node.name === 'uuid' ? 'tidied' : undefined;
  const { trim, case: letters } = node.options as StringOptions;
  return trim || letters ? 'tidied' : 'unchanged';
}

/**
 * The input schema comes from the first step that is not a check, plus later steps that receive the
 * same text. Checks add their annotations, except after a load, where they describe the loaded value.
 */
function pipeInput({ steps }: PipeNode, { schemaOf }: InputDescriber, items?: Path): Schema {
  const reader = steps.find((step) => !isCheck(step)) ?? steps[0];
  const start = steps.indexOf(reader);
  // `split` also accepts the list itself, which the `each` after it describes.
  const isSplit = reader.kind === 'convert' && reader.name === 'split';
  let schema = schemaOf(isSplit ? steps[start + 1]! : reader, items);
  for (const [index, step] of stepsUpToLoad(steps).entries()) {
    if (isCheck(step)) schema = withAnnotations(schema, schemaOf(step));
    else if (index === start || (isSplit && index === start + 1)) continue;
    else if (!items && handsOnText(reader) && handsOnText(step))
      schema = intersect(schema, schemaOf(step));
    else break;
  }
  return schema;
}

/** Text that a step leaves unchanged is still within the limits of the step before it. */
function pipeOutput({ steps }: PipeNode, { schemaOf }: OutputDescriber, given: Given): Schema {
  return steps.reduce<Given>(
    (before, step, index) => () => {
      const schema = schemaOf(step, before);
      const previous = steps.slice(0, index).findLast((earlier) => !isCheck(earlier));
      const keepsLimits = previous && handsOnText(previous) && handsOnText(step) === 'unchanged';
      return keepsLimits ? intersect(schema, before()) : schema;
    },
    given,
  )();
}

export const pipeSchema: SchemaRules<PipeNode> = {
  acceptsItems: true,
  input: pipeInput,
  output: pipeOutput,
};
