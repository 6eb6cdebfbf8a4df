import { findAsyncNode } from '../../plan/questions/find-async-node';
import { withKeysExcluded } from '../../plan/questions/other-keys';
import type { NumberOptions } from '../../plan/converters';
import type { Node, ObjectNode } from '../../plan/nodes';
import { mapSteps, once, type Rewrite } from '../../plan/rewrite';
import { callNode } from '../../steps/combinators/call/call';
import { copyNode } from '../../steps/combinators/copy/copy';
import { pipeNode } from '../../steps/combinators/pipe/node';
import { presenceNode } from '../../steps/combinators/presence/node';
import { wrap } from '../../steps/combinators/wrapper/wrapper';
import { keepValue } from '../../steps/converters/convert/inverse';
import { reversePlan } from '../reverse/reverse-plan';
import { withBlankInputs } from './blank-text';

/** The result of an async step, which is not run to read a model back. */
export const UNCHECKED: unique symbol = /* @__PURE__ */ Symbol('unchecked');

const withComma = (value: unknown): unknown =>
  typeof value === 'number' ? String(value).replace('.', ',') : value;

/** Changes the inverse where a form differs: all values are text, and a default may be left out. */
function forForm(node: Node): Node {
  if (node.kind === 'convert' && (node.options as NumberOptions).decimal === ',')
    return wrap(node, { kind: 'codec', encode: pipeNode([keepValue(node), callNode(withComma)]) });
  if (node.kind !== 'presence' || !node.makeDefault || node.keepsNull) return node;
  // The wrapper keeps the two presence nodes from being merged.
  const defaulted = wrap(node, { kind: 'annotated', annotations: {} });
  return presenceNode(defaulted, { omitsMissing: true, omitsNull: true });
}

/** The inverse of `plan`, for a source that is sent as text. */
export function writingPlan(plan: Node): Node {
  const rewrite = once((node, again) => forForm(mapSteps(node, again)));
  return reversePlan(rewrite(withKeysExcluded(plan)), []);
}

/** Keeps the fields that a client writes. `reverse` has already applied their guards. */
function sentFields(node: ObjectNode): ObjectNode {
  const fields = node.fields
    .filter((field) => field.kind === 'read' && !field.readsContext)
    .map((field) => ({ ...field, isVisible: undefined, isOnRequest: false }));
  const options = { ...node.options, unknownKeys: undefined, into: undefined };
  return { ...node, fields, options, checks: node.checks && [] };
}

function withoutServerParts(node: Node, again: Rewrite): Node {
  const needsWholeValue = node.kind === 'pipe' || node.kind === 'codec';
  if ('createRunner' in node || (needsWholeValue && findAsyncNode(node)))
    return { ...callNode(() => UNCHECKED), acceptsMissing: node.acceptsMissing };
  return mapSteps(node.kind === 'object' ? sentFields(node) : node, again);
}

/** `plan` without what may need the server: computed fields, the context, checks and async steps. */
export function readingPlan(plan: Node): Node {
  // In a union, a check also chooses the branch.
  const keepingChecks = once(withoutServerParts);
  const rewrite = once((node, again) => {
    if (node.kind === 'check') return copyNode();
    return node.kind === 'either' ? keepingChecks(node) : withoutServerParts(node, again);
  });
  return rewrite(withKeysExcluded(withBlankInputs(plan)));
}
