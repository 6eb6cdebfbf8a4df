import { ignoresSource, readFields, resultKeys } from '../../plan/questions/fields';
import { coreOf, headOf, isDefault, refusesNull } from '../../plan/questions/presence';
import { checkedStep, isMerged } from '../../plan/questions/checks';
import type { Field, ReadField } from '../../plan/fields';
import {
  isWrapper,
  type Node,
  type ObjectNode,
  type PipeNode,
  type Resolve,
  type VariantNode,
  type WhenNode,
} from '../../plan/nodes';
import { mapSteps, once, type Rewrite } from '../../plan/rewrite';
import type { Run } from '../../plan/run';
import { fail, MISSING } from '../../engines/closures/fail';
import { isObject, readKeys } from '../../engines/closures/property';
import { rehearsal } from '../../steps/combinators/either/rehearsal';
import { keepFields, withDropped } from '../../steps/object/refined/keep-fields';
import { unseenKeys } from '../../steps/object/refined/unseen';
import { guarded } from '../../steps/object/written-field';
import { pipeNode } from '../../steps/combinators/pipe/node';
import { presenceNode } from '../../steps/combinators/presence/node';
import { nullClears, patchChecks } from './patch-checks';
import { recomputed } from './recomputed';
import { withSentRequests, writtenIfAsked } from './requests';

/** Removes the defaults of the outermost step, and lets `null` unset an optional value. */
function withoutDefaults(node: Node, inner: Rewrite): Node {
  if (node.kind === 'fallback') {
    const clears = isDefault(node.makeDefault, null, undefined);
    return clears ? presenceNode(inner(node.step), { keepsNull: true }) : inner(node.step);
  }
  if (node.kind === 'presence') {
    const { makeDefault } = node;
    const clears = makeDefault ? isDefault(makeDefault, null, undefined) : node.omitsNull;
    const keepsNull = node.keepsNull || (clears && !refusesNull(node));
    return { ...node, step: inner(node.step), makeDefault: undefined, omitsNull: false, keepsNull };
  }
  if (node.kind !== 'pipe') return isWrapper(node) ? mapSteps(node, inner) : node;

  // Later steps need the whole value, so the defaults nested in the first step stay.
  const [first, ...rest] = node.steps;
  const pipe = pipeNode([asWhole(first), ...rest]);
  const head = headOf(first);
  const skipsRest =
    head.kind === 'presence' && head.omitsNull && !head.keepsNull && !head.makeDefault;
  return skipsRest && !refusesNull(head) ? presenceNode(pipe, { keepsNull: true }) : pipe;
}

/** For a value that is replaced whole: the defaults inside it stay. */
function asWhole(node: Node): Node {
  return withoutDefaults(node, asWhole);
}

/** A check runs on the fully mapped value, but the result still holds only what was sent. */
function patchPipe(node: PipeNode, patch: Rewrite): Node {
  const step = checkedStep(node);
  const whole = asWhole(node);
  return step && isMerged(step) ? pipeNode([rehearsal(whole), patch(step)]) : whole;
}

function patchField(field: ReadField, patch: Rewrite): ReadField {
  if (!field.gathers) {
    const step = patch(field.step);
    return writtenIfAsked(
      { ...field, step },
      { isPatch: true, dropsEmpty: patch !== asWhole && isMerged(field.step) },
    );
  }
  // A value made from some of its paths would overwrite one that was made from all.
  const paths = field.paths.map((path) => ({ ...path, omitsMissing: false }));
  return writtenIfAsked(
    { ...field, paths, step: { ...field.step, acceptsMissing: false } },
    { isPatch: true },
  );
}

function patchObject(node: ObjectNode, patch: Rewrite): Node {
  if (node.reshape === 'list') return node;
  const skipped = node.fields.filter((field) => ignoresSource(field) || field.kind === 'computed');
  const options = { ...withDropped(node.options, skipped), absent: undefined, into: undefined };
  const checked = new Set(node.checks?.flatMap(({ values }) => values.map(({ key }) => key)));
  // A check is written for whole values, so a field that it names is replaced whole.
  const inPart = readFields(node).filter(({ key }) => !checked.has(key));
  const merged = new Set(inPart.filter(({ step }) => isMerged(step)).map(({ key }) => key));
  const fields = node.fields.flatMap((field): Field[] => {
    if (ignoresSource(field)) return checked.has(field.key) ? [{ ...field, isWithheld: true }] : [];
    if (field.kind === 'read') return [patchField(field, inPart.includes(field) ? patch : asWhole)];
    const replaced = node.fields.find(({ key }) => key === field.key);
    if (replaced?.kind !== 'read' || replaced.isWithheld !== field.isWithheld) return [];
    const again = recomputed(field, merged, !nullClears(replaced));
    return [{ ...again, isWithheld: field.isWithheld, unseen: unseenKeys(node, field) }];
  });
  if (!node.checks && !node.fields.some((field) => field.isWithheld)) {
    return { ...node, options, fields };
  }
  // Some fields were withheld for computed fields, which a patch does not have.
  const patched = { ...node, options, fields, checks: patchChecks(node) };
  return keepFields(patched, resultKeys(patched));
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

/** Skips the steps after a `load`: the client did not send that data, so it needs no write guard. */
function upToLoad(node: PipeNode, rewrite: Rewrite): Node {
  const load = node.steps.findIndex((step) => coreOf(step).kind === 'load');
  const steps = node.steps.map((step, index) => (load >= 0 && index > load ? step : rewrite(step)));
  return pipeNode(steps);
}

/** Returns the plan that maps a JSON Merge Patch (RFC 7396) of the source of `plan`. */
export function patchPlan(plan: Node): Node {
  const guard = once((node, again) => {
    const copy = node.kind === 'pipe' ? upToLoad(node, again) : mapSteps(node, again);
    return copy.kind === 'object' ? { ...copy, fields: copy.fields.map(guarded) } : copy;
  });

  const patch = once((node, again) => {
    if (node.kind === 'named')
      return {
        ...node,
        step: again(node.step),
        name: `${node.name}Patch`,
        patchOf: node.patchOf ?? node.name,
      };
    if (isWrapper(node)) return mapSteps(node, again);
    switch (node.kind) {
      case 'object':
        return patchObject(node, again);
      case 'variant':
      case 'when':
        return needingDiscriminator(mapSteps(node, again) as typeof node);
      case 'lazy':
      case 'otherKeys':
      case 'record':
        return mapSteps(node, again);
      case 'pipe':
        return patchPipe(node, again);
      case 'call':
      case 'check':
      case 'convert':
      case 'copy':
      case 'load':
      case 'schema':
      case 'each':
      case 'tuple':
      case 'either':
      case 'fallback':
      case 'presence':
        return withoutDefaults(node, again);
    }
  });
  return patch(withSentRequests(guard(plan)));
}
