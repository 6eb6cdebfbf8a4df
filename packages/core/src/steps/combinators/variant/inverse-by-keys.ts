import { mayBeAbsent } from '../../../plan/questions/absence';
import { isConditional, isConstant } from '../../../plan/questions/fields';
import { guardedPlaces } from '../../../plan/questions/guarded-places';
import type { Field } from '../../../plan/fields';
import { isWrapper, type Node, type ObjectNode, type VariantNode } from '../../../plan/nodes';
import { stepsOf, type Rewrite } from '../../../plan/rewrite';
import { isObject, readKey, readKeys, type Fields } from '../../../engines/closures/property';
import { callNode } from '../call/call';
import { checkNode } from '../check/node';
import { NO_BRANCH, reverseBranches } from '../either/inverse';
import { readsAt } from '../either/inverse-when';
import { allHaveRivals } from '../either/twins';
import { merge } from '../../object/inverse/merge';
import { leavingGuarded } from '../../object/inverse/unguarded';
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
  const value = isConstant(field) ? field.step.choices![0] : undefined;
  return isObject(value) ? undefined : value;
}

/** Whether the model fits the template: no extra keys, matching constants, and all required keys. */
function couldMake({ fields }: ObjectNode, model: Fields): boolean {
  return (
    Object.keys(model).every((key) => fields.some((field) => field.key === key)) &&
    fields.every((field) => [undefined, readKey(model, field.key)].includes(tagOf(field))) &&
    fields.every(
      (field) =>
        field.kind === 'computed' ||
        isConditional(field) ||
        (field.step.acceptsMissing && mayBeAbsent(field.step)) ||
        readKey(model, field.key) !== undefined,
    )
  );
}

/** Reverses a case and adds its tag. If the case writes the tag itself, the two must match. */
function reverseCase(node: VariantNode, tag: string, branch: Node, reverse: Rewrite): Node {
  const { keys } = node.path;
  const addTag = (source: unknown): unknown =>
    merge(
      keys.reduceRight<unknown>((inner, key) => ({ [key]: inner }), tag),
      source,
    );
  const overTag = guardedPlaces(branch.kind === 'lazy' ? branch.target() : branch).filter((place) =>
    place.keys.every((key, depth) => key === keys[depth]),
  );
  const steps = [reverse(branch), callNode(addTag), tagCheck(node, (found) => found === tag)];
  return leavingGuarded(pipeNode(steps), overTag);
}

function tagCheck({ path }: VariantNode, test: (tag: string) => boolean): Node {
  return checkNode((source) => test(String(readKeys(source, path.keys))), NO_BRANCH);
}

/** Picks the case by the model's keys and values, when no single model key holds the discriminator. */
export function reverseByKeys(node: VariantNode, reverse: Rewrite): Node | string {
  const { path, cases, otherwise } = node;
  if (path.keys.some((key) => typeof key === 'number'))
    return 'the cases of its variant must map a discriminator in a list to one key';
  const branches = stepsOf(node);
  const hidesTag = (branch: Node): boolean => !readsAt(branch, path);
  if (branches.every(hidesTag) && allHaveRivals(branches, (likeness) => likeness !== 'unlike'))
    return 'the cases of its variant must map the discriminator, or else give different models';

  const ways = [...cases].map(([tag, branch]) => ({
    branch,
    inverse: reverseCase(node, tag, branch, reverse),
  }));
  if (otherwise) {
    const inverse = pipeNode([reverse(otherwise), tagCheck(node, (tag) => !cases.has(tag))]);
    ways.push({ branch: otherwise, inverse });
  }
  const byValues = reverseBranches(ways);
  const templates = branches.flatMap((branch) => templateOf(branch) ?? []);
  if (templates.length < branches.length) return byValues;

  // If the keys alone identify the case, skip the value checks. `partial` can then reach the case too.
  return ways.reduceRight((rest, { inverse }, index) => {
    const isOnlyFit = (model: unknown): boolean =>
      isObject(model) &&
      templates.every((template, other) => couldMake(template, model) === (other === index));
    return whenNode({ keys: [] }, isOnlyFit, inverse, rest);
  }, byValues);
}
