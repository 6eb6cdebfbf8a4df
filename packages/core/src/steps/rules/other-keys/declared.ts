import { keysReadAt } from '../../../plan/questions/keys-read';
import { coreOf } from '../../../plan/questions/presence';
import { hasRole } from '../../../plan/questions/roles';
import type { Field } from '../../../plan/fields';
import type { Node, ObjectNode, PipeNode } from '../../../plan/nodes';
import { isWholeSource, type Path } from '../../../plan/path';
import { stepsOf } from '../../../plan/rewrite';

// Finds the source keys that a template's rules declare, which `otherKeys` must exclude.

export const firstKeyOf = (path: Path): readonly string[] => keysReadAt(path) ?? [];

/** Includes the fields that `omit`, `narrow` and the like took out. */
export function allFieldsOf({ fields, options }: ObjectNode): Field[] {
  return [...fields, ...(options.droppedFields ?? [])];
}

/** Includes one-step unions, which `partial` uses to check a whole value and return it unchanged. */
function returnsInput(step: Node): boolean {
  const core = coreOf(step);
  if (core.kind === 'either') return core.steps.length === 1;
  return core.kind === 'check' || core.kind === 'copy';
}

/** The steps that receive the pipe's input unchanged. */
export function leadingSteps({ steps }: PipeNode): readonly Node[] {
  const changing = steps.findIndex((step) => !returnsInput(step));
  return changing < 0 ? steps : steps.slice(0, changing + 1);
}

/** The keys that a field declares, visible or not, including the `reads` of its functions. */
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

/** Unlike `keysRead`, this lists the named keys even if a function may read others too. */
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
