import { mayBeAbsent } from '../../analysis/absence';
import { isConditional } from '../../analysis/fields';
import { guardedPlaces } from '../../analysis/guarded-places';
import type { Field } from '../../plan/fields';
import { isWrapper, type Node, type ObjectNode, type VariantNode } from '../../plan/nodes';
import type { Rewrite } from '../../plan/rewrite';
import { isObject, readKey, type Fields } from '../../runtime/property';
import { callNode } from '../call/call';
import { checkNode } from '../check/node';
import { merge } from '../object/inverse/merge';
import { leavingGuarded } from '../object/inverse/unguarded';
import { pipeNode } from '../pipe/node';
import { whenNode } from '../when/when';

export function templateOf(branch: Node): ObjectNode | undefined {
  if (isWrapper(branch)) return templateOf(branch.step);
  if (branch.kind === 'lazy') return templateOf(branch.target());
  if (branch.kind !== 'object') return undefined;
  return { ...branch, fields: branch.fields.filter((field) => !field.isWithheld) };
}

/** The value of a `constant` that can tell cases apart. */
function tagOf(field: Field): unknown {
  const isConstant = field.step?.kind === 'convert' && field.step.name === 'constant';
  const value = isConstant && !isConditional(field) ? field.step.choices![0] : undefined;
  return isObject(value) ? undefined : value;
}

/** Whether a template could have made this model: it has no other key or constant, and lacks no key that is sure. */
function couldMake({ fields }: ObjectNode, model: Fields): boolean {
  return (
    Object.keys(model).every((key) => fields.some((field) => field.key === key)) &&
    fields.every((field) => [undefined, readKey(model, field.key)].includes(tagOf(field))) &&
    fields.every(
      (field) =>
        field.kind === 'computed' ||
        isConditional(field) ||
        (field.step.takesMissing && mayBeAbsent(field.step)) ||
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
    templates.map(({ fields }) =>
      JSON.stringify(fields.map((field) => [field.key, String(tagOf(field))]).sort()),
    ),
  );
  if (otherwise || keySets.size < cases.size || path.keys.some((key) => typeof key === 'number')) {
    return 'the cases of its variant must map the discriminator to one key, or else differ in their keys or constants';
  }

  const refusal = checkNode(() => false, 'its keys do not fit exactly one case of the variant', {
    reason: 'not_a_member',
  });
  return [...cases].reduceRight((rest, [tag, branch], index) => {
    const isOnlyFit = (model: unknown): boolean =>
      isObject(model) &&
      templates.every((template, other) => couldMake(template, model) === (other === index));
    const addTag = (source: unknown): unknown =>
      merge(
        path.keys.reduceRight<unknown>((inner, key) => ({ [key]: inner }), tag),
        source,
      );
    const overTag = guardedPlaces(branch.kind === 'lazy' ? branch.target() : branch).filter(
      ({ keys }) => keys.every((key, depth) => key === path.keys[depth]),
    );
    const step = leavingGuarded(pipeNode([reverse(branch), callNode(addTag)]), overTag);
    return whenNode({ keys: [] }, isOnlyFit, step, rest);
  }, refusal);
}
