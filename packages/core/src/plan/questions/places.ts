import type { Key } from '../../errors/issue';
import type { ReadField } from '../fields';
import type { Node } from '../nodes';
import { isWholeSource } from '../path';
import { stepsOf } from '../rewrite';
import { hasRole } from './roles';

/** The source paths that a step reads when it receives the whole source. */
export function placesReadBy(head: Node, source?: unknown): (readonly Key[])[] {
  const inner = (step: Node): (readonly Key[])[] => placesReadBy(step, source);
  if (hasRole(head, 'decorator')) return inner(head.step);
  switch (head.kind) {
    case 'pipe':
      // A check passes its input on, so the step after it reads the same source.
      return inner(head.steps.find((step) => step.kind !== 'check') ?? head.steps[0]);
    case 'lazy':
      return inner(head.target());
    case 'either':
      return head.steps.flatMap(inner);
    case 'variant':
    case 'when':
      return [head.path.keys, ...stepsOf(head).flatMap(inner)];
    case 'object':
      return head.fields.flatMap((field) => (field.kind === 'read' ? placesOf(field, source) : []));
    case 'record':
      return [[]];
    case 'otherKeys': {
      const others = head.othersIn(head, source);
      return others ? Object.keys(others).map((key) => [key]) : [[]];
    }
    case 'each':
    case 'tuple':
    case 'call':
    case 'check':
    case 'convert':
    case 'copy':
    case 'load':
    case 'schema':
      // A function of the whole source acts as a computed field: a client sends nothing for it.
      return [];
  }
}

/** The source paths at which a client can send this field. For `otherKeys`, they depend on `source`. */
export function placesOf({ paths, step }: ReadField, source?: unknown): (readonly Key[])[] {
  return paths.flatMap((path) => (isWholeSource(path) ? placesReadBy(step, source) : [path.keys]));
}
