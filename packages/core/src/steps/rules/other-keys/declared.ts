import { keysReadAt } from '../../../plan/questions/keys-read';
import { coreOf } from '../../../plan/questions/presence';
import { hasRole } from '../../../plan/questions/roles';
import type { Field } from '../../../plan/fields';
import type { Node, ObjectNode, PipeNode } from '../../../plan/nodes';
import { isWholeSource, type Path } from '../../../plan/path';
import { stepsOf } from '../../../plan/rewrite';

// The keys that the rules of one template read of their shared source.

export const firstKeyOf = (path: Path): readonly string[] => keysReadAt(path) ?? [];

/** Includes the fields that `omit`, `narrow` and the like took out. */
export function allFieldsOf({ fields, options }: ObjectNode): Field[] {
  return [...fields, ...(options.droppedFields ?? [])];
}

/** `partial` wraps a check of the whole value in a union of one step, which also returns its input. */
function returnsInput(step: Node): boolean {
  const core = coreOf(step);
  if (core.kind === 'either') return core.steps.length === 1;
  return core.kind === 'check' || core.kind === 'copy';
}

/** The steps of a pipe that receive its own input. */
export function leadingSteps({ steps }: PipeNode): readonly Node[] {
  const changing = steps.findIndex((step) => !returnsInput(step));
  return changing < 0 ? steps : steps.slice(0, changing + 1);
}

/** A guarded field counts for every viewer, and so do the `reads` of a function. */
export function declaredByField(field: Field, seen = new Set<Node>()): string[] {
  const functions = [
    ...(field.guards ?? []),
    field.kind === 'computed' ? field.declared : undefined,
  ];
  const keys = functions.flatMap((given) => given?.reads ?? []).flatMap(firstKeyOf);
  if (field.kind === 'computed') return keys;
  keys.push(...field.paths.flatMap(firstKeyOf));
  return field.paths.some(isWholeSource) ? [...keys, ...declaredBy(field.step, seen)] : keys;
}

/** Unlike `keysRead`, this still lists the named keys where a function may read any other. */
export function declaredBy(node: Node, seen = new Set<Node>()): string[] {
  if (seen.has(node)) return [];
  seen.add(node);
  if (node.kind === 'object')
    return allFieldsOf(node).flatMap((field) => declaredByField(field, seen));
  if (hasRole(node, 'splitter')) return [];
  const own = 'path' in node ? firstKeyOf(node.path) : [];
  const steps = node.kind === 'pipe' ? leadingSteps(node) : stepsOf(node);
  return [...own, ...steps.flatMap((step) => declaredBy(step, seen))];
}
