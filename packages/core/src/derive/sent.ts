import { readKey } from '../engine/property';
import type { Key } from '../errors/issue';
import type { Node, ReadField } from '../plan/nodes';
import { isWholeSource } from '../plan/path';
import { headOf } from '../plan/presence';

/** As `readKeys`, but a parent that is `null` clears all that is under it (RFC 7396). */
export function readSent(source: unknown, keys: readonly Key[]): unknown {
  for (const key of keys) {
    source = readKey(source, key);
    if (source === null) break;
  }
  return source;
}

function placesReadBy(step: Node | undefined): (readonly Key[])[] {
  const head = step && headOf(step);
  switch (head?.kind) {
    case 'presence':
    case 'fallback':
      return placesReadBy(head.step);
    case 'lazy':
      return placesReadBy(head.target());
    case 'either':
      return head.steps.flatMap(placesReadBy);
    case 'variant':
      return [head.path.keys, ...[...head.cases.values(), head.otherwise].flatMap(placesReadBy)];
    case 'when':
      return [head.path.keys, ...[head.matched, head.otherwise].flatMap(placesReadBy)];
    case 'object':
      return head.fields.flatMap((field) => (field.kind === 'read' ? placesOf(field) : []));
    case 'record':
      return [[]];
    default:
      // A function of the whole source is a computed field in all but name: nothing is sent for it.
      return [];
  }
}

/** Where in the source a writer can send something for this field. */
export function placesOf({ paths, step }: ReadField): (readonly Key[])[] {
  return paths.flatMap((path) => (isWholeSource(path) ? placesReadBy(step) : [path.keys]));
}
