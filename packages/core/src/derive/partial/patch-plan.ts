import { readFields } from '../../analysis/fields';
import { headOf, isDefault } from '../../analysis/presence';
import type { ReadField } from '../../plan/fields';
import {
  isWrapper,
  type Node,
  type ObjectNode,
  type Resolve,
  type VariantNode,
  type WhenNode,
} from '../../plan/nodes';
import { mapSteps, once, type Rewrite } from '../../plan/rewrite';
import type { Run } from '../../plan/run';
import { fail, MISSING } from '../../runtime/fail';
import { isObject, readKeys } from '../../runtime/property';
import { guarded, written } from '../../steps/object/written-field';
import { pipeNode } from '../../steps/pipe/node';
import { presenceNode } from '../../steps/presence/node';

/** Takes the defaults off the step that first meets a value, and lets `null` clear what is optional. */
function withoutDefaults(node: Node, inner: Rewrite): Node {
  if (node.kind === 'fallback') {
    const clears = isDefault(node.makeDefault, null) || isDefault(node.makeDefault, undefined);
    return clears ? presenceNode(inner(node.step), { keepsNull: true }) : inner(node.step);
  }
  if (node.kind === 'presence') {
    const { makeDefault } = node;
    const clears = makeDefault
      ? isDefault(makeDefault, null) || isDefault(makeDefault, undefined)
      : node.omitsNull;
    const keepsNull = node.keepsNull || clears;
    return { ...node, step: inner(node.step), makeDefault: undefined, omitsNull: false, keepsNull };
  }
  if (node.kind !== 'pipe') return isWrapper(node) ? mapSteps(node, inner) : node;

  // Later steps need the whole value, so this goes no further into the first.
  const shallow: Rewrite = (step) => withoutDefaults(step, shallow);
  const [first, ...rest] = node.steps;
  const pipe = pipeNode([shallow(first), ...rest]);
  const head = headOf(first);
  const skipsRest =
    head.kind === 'presence' && head.omitsNull && !head.keepsNull && !head.makeDefault;
  return skipsRest ? presenceNode(pipe, { keepsNull: true }) : pipe;
}

/** Whether a patch holds only some of this step's keys. Other values are replaced whole. */
function isMerged(node: Node): boolean {
  if (node.kind === 'presence' || isWrapper(node)) return isMerged(node.step);
  return ['object', 'variant', 'when', 'lazy'].includes(node.kind);
}

function patchField(field: ReadField, patch: Rewrite): ReadField {
  if (!field.gathers) {
    const step = patch(field.step);
    return written({ ...field, step }, { isPatch: true, dropsEmpty: isMerged(step) });
  }
  // A value made from some of its paths would overwrite one that was made from all.
  const paths = field.paths.map((path) => ({ ...path, omitsMissing: false }));
  return written(
    { ...field, paths, step: { ...field.step, takesMissing: false } },
    { isPatch: true },
  );
}

function patchObject(node: ObjectNode, patch: Rewrite): Node {
  if (node.reshape === 'list') return node;
  const options = { ...node.options, absent: undefined, into: undefined };
  return {
    ...node,
    options,
    fields: readFields(node).map((field) => patchField(field, patch)),
  };
}

/** Without its discriminator, a patch would be taken for the `otherwise` case, which is a guess. */
function needingDiscriminator(node: VariantNode | WhenNode): Node {
  const { keys } = node.path;
  const link = (self: never, resolve: Resolve): Run => {
    const run = node.link(self, resolve);
    return (source, state) => {
      if (!isObject(source) || readKeys(source, keys) !== undefined) return run(source, state);
      return fail(state, 'missing', MISSING, { sourcePath: keys });
    };
  };
  return { ...node, link } as Node;
}

/** Gives the plan that maps a JSON Merge Patch (RFC 7396) of what `plan` maps. */
export function patchPlan(plan: Node): Node {
  const guard = once((node, again) => {
    const copy = mapSteps(node, again);
    return copy.kind === 'object' ? { ...copy, fields: copy.fields.map(guarded) } : copy;
  });

  const patch = once((node, again) => {
    switch (node.kind) {
      case 'object':
        return patchObject(node, again);
      case 'variant':
      case 'when':
        return needingDiscriminator(mapSteps(node, again) as typeof node);
      case 'annotated':
      case 'bound':
      case 'codec':
      case 'redacted':
      case 'lazy':
      case 'record':
        return mapSteps(node, again);
      case 'named':
        return { ...node, step: again(node.step), name: `${node.name}Patch` };
      case 'call':
      case 'check':
      case 'convert':
      case 'copy':
      case 'schema':
      case 'each':
      case 'either':
      case 'fallback':
      case 'pipe':
      case 'presence':
        return withoutDefaults(node, again);
    }
  });
  return patch(guard(plan));
}
