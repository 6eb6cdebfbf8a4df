import { check } from '../../combinators/check';
import { when } from '../../combinators/when';
import { isObject, readKey, type Fields } from '../../engine/property';
import { callNode, pipeNode } from '../../plan/build';
import type { Node, ObjectNode, VariantNode } from '../../plan/nodes';
import type { Rewrite } from '../../plan/rewrite';
import { asStep, parseStep } from '../../template/parse';
import { merge } from './merge';

export function templateOf(branch: Node): ObjectNode | undefined {
  if (branch.kind === 'mapper') return templateOf(branch.step);
  if (branch.kind === 'lazy') return templateOf(branch.target());
  return branch.kind === 'object' ? branch : undefined;
}

/** Whether a template could have made this model: it has no other key, and lacks none that is sure. */
function couldMake({ fields }: ObjectNode, model: Fields): boolean {
  return (
    Object.keys(model).every((key) => fields.some((field) => field.key === key)) &&
    fields.every(
      (field) =>
        field.kind === 'computed' ||
        field.isVisible ||
        field.step.takesMissing ||
        readKey(model, field.key) !== undefined,
    )
  );
}

/** For cases that do not map the discriminator: picks the only one that has the model's keys. */
export function reverseByKeys(
  { path, cases, otherwise }: VariantNode,
  reverse: Rewrite,
): Node | string {
  const templates = [...cases.values()].flatMap((branch) => templateOf(branch) ?? []);
  const keySets = new Set(
    templates.map(({ fields }) => JSON.stringify(fields.map(({ key }) => key).sort())),
  );
  if (otherwise || keySets.size < cases.size || path.keys.some((key) => typeof key === 'number')) {
    return 'the cases of its variant must map the discriminator to one key, or else differ in their keys';
  }

  const scope = { at: [], options: {} };
  const refusal = parseStep(
    check(() => false, 'its keys do not fit exactly one case of the variant'),
    scope,
  );
  return [...cases].reduceRight((rest, [tag, branch], index) => {
    const isOnlyFit = (model: unknown): boolean =>
      isObject(model) &&
      templates.every((template, other) => couldMake(template, model) === (other === index));
    const addTag = (source: unknown): unknown =>
      merge(
        path.keys.reduceRight<unknown>((inner, key) => ({ [key]: inner }), tag),
        source,
      );
    const step = pipeNode([reverse(branch), callNode(addTag)]);
    return parseStep(when('.', isOnlyFit, asStep(step), asStep(rest)), scope);
  }, refusal);
}
