import { parsePlan } from '../parse/parse';
import type { Field } from '../plan/fields';
import { isWrapper, type Node, type ObjectNode } from '../plan/nodes';
import { mayBeAbsent } from '../plan/questions/absence';
import { isCheck } from '../plan/questions/checks';
import { isConditional, resultKeys } from '../plan/questions/fields';
import { stepsOf } from '../plan/rewrite';
import type { AnyStep } from '../types/rule';

interface ResultShape {
  /** The class that the object is an instance of. Without it, the object is plain. */
  readonly into?: new () => object;
  readonly keys: readonly string[];
  /** The keys that some results lack. */
  readonly optionalKeys: readonly string[];
}

/** A `lazy` step that creates a new mapper on each call has an infinite plan. */
const MAX_STEPS = 1000;

/** The steps whose result a node returns as its own. */
function lastStepsOf(node: Node): readonly Node[] {
  if (node.kind === 'pipe') return node.steps.filter((step) => !isCheck(step)).slice(-1);
  const passesOn = ['presence', 'fallback', 'lazy', 'either', 'variant', 'when'];
  return isWrapper(node) || passesOn.includes(node.kind) ? stepsOf(node) : [];
}

function isOptional(field: Field): boolean {
  return isConditional(field) || (field.kind === 'read' && mayBeAbsent(field.step));
}

function shapeOf(node: ObjectNode): ResultShape {
  const keys = [...resultKeys(node)];
  const optionalKeys = keys.filter((key) =>
    isOptional(node.fields.findLast((field) => field.key === key)!),
  );
  return { into: node.options.into, keys, optionalKeys };
}

/**
 * Each kind of object that a template builds as a step's result. What a function or another library's
 * schema returns is unknown, and is not listed. This resolves `lazy`.
 *
 * @tier adapter
 * @example
 * const hasRole = resultShapes(toNewUser).every(({ keys }) => keys.includes('role'));
 */
export function resultShapes(step: AnyStep): ResultShape[] {
  const nodes = new Set([parsePlan(step)]);
  for (const node of nodes) {
    if (nodes.size < MAX_STEPS) for (const last of lastStepsOf(node)) nodes.add(last);
  }
  return [...nodes].flatMap((node) =>
    node.kind === 'object' && !node.reshape ? shapeOf(node) : [],
  );
}
