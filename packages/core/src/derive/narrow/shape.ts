import { resultKeys } from '../../plan/questions/fields';
import { hasRole, type NodeWith } from '../../plan/questions/roles';
import { someNode } from '../../plan/questions/search';
import type { Node, ObjectNode, PipeNode } from '../../plan/nodes';
import { stepsOf } from '../../plan/rewrite';

/** A key that a result may have. */
export interface Member {
  /** The steps that produce its value. A union may have several. */
  readonly steps: readonly Node[];
  readonly isOnRequest: boolean;
}

/** A `lazy` step that makes a new mapper on each call has a plan without end. */
const MAX_NODES = 10_000;

/** The nodes reachable from `start`, including those in it. */
function reach(start: readonly Node[], next: (node: Node) => readonly Node[]): Node[] {
  const nodes = new Set(start);
  for (const node of nodes) if (nodes.size < MAX_NODES) for (const to of next(node)) nodes.add(to);
  return [...nodes];
}

/** Whether the step may return its input, so that an earlier template's keys still apply. */
function mayKeepShape(step: Node): boolean {
  const reshapes = (node: Node): unknown =>
    node.kind === 'call' ? node.shapedLike : hasRole(node, 'reshaper');
  return !someNode(step, reshapes, ['lazy']);
}

/** The index of the step that determines the keys of a pipe's result. */
export function shapingIndex({ steps }: PipeNode): number {
  return Math.max(
    0,
    steps.findLastIndex((step) => !mayKeepShape(step)),
  );
}

/** The steps whose result `node` returns as its own. */
function delegatesOf(node: Node): readonly Node[] {
  if (node.kind === 'pipe') return [node.steps[shapingIndex(node)]!];
  if (node.kind === 'call') return node.shapedLike ? [node.shapedLike] : [];
  return hasRole(node, 'builder') ? [] : stepsOf(node);
}

/** The nodes that may have built the result of one of these steps. */
export function buildersOf(steps: readonly Node[]): NodeWith<'builder'>[] {
  return reach(steps, delegatesOf).filter((node) => hasRole(node, 'builder'));
}

/** The templates behind the results of these steps. Lists and records are looked through. */
export function templatesOf(steps: readonly Node[]): ObjectNode[] {
  return reach(steps, (node) =>
    hasRole(node, 'collection') ? stepsOf(node) : delegatesOf(node),
  ).filter((node): node is ObjectNode => node.kind === 'object' && !node.reshape);
}

/** The selectable keys in the results of these steps, in template order. */
export function membersOf(steps: readonly Node[]): Map<string, Member> {
  const members = new Map<string, Member>();
  for (const template of templatesOf(steps)) {
    // `compute` may write a key again, and the last write wins.
    const lastByKey = new Map(template.fields.map((field) => [field.key, field]));
    for (const key of resultKeys(template)) {
      const { step, isOnRequest = false } = lastByKey.get(key)!;
      const other = members.get(key) ?? { steps: [], isOnRequest };
      members.set(key, {
        steps: step ? [...other.steps, step] : other.steps,
        isOnRequest: isOnRequest && other.isOnRequest,
      });
    }
  }
  return members;
}
