import type { Key } from '../errors/issue';
import type { ReadField } from '../plan/fields';
import type { Node } from '../plan/nodes';
import { isWholeSource } from '../plan/path';
import { stepsOf } from '../plan/rewrite';

function placesReadBy(head: Node): (readonly Key[])[] {
  switch (head.kind) {
    case 'pipe':
      return placesReadBy(head.steps[0]);
    case 'annotated':
    case 'awaited':
    case 'bound':
    case 'codec':
    case 'named':
    case 'redacted':
    case 'presence':
    case 'fallback':
      return placesReadBy(head.step);
    case 'lazy':
      return placesReadBy(head.target());
    case 'either':
      return head.steps.flatMap(placesReadBy);
    case 'variant':
    case 'when':
      return [head.path.keys, ...stepsOf(head).flatMap(placesReadBy)];
    case 'object':
      return head.fields.flatMap((field) => (field.kind === 'read' ? placesOf(field) : []));
    case 'record':
      return [[]];
    case 'each':
    case 'call':
    case 'check':
    case 'convert':
    case 'copy':
    case 'load':
    case 'schema':
      // A function of the whole source is a computed field in all but name: nothing is sent for it.
      return [];
  }
}

/** Where in the source a writer can send something for this field. */
export function placesOf({ paths, step }: ReadField): (readonly Key[])[] {
  return paths.flatMap((path) => (isWholeSource(path) ? placesReadBy(step) : [path.keys]));
}
