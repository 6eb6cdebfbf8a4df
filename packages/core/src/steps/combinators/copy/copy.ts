import type { Node } from '../../../plan/nodes';
import { unlessPromise } from '../../../engines/closures/promise';

/** The step of a bare path: it returns the value unchanged. */
export function copyNode(): Node {
  return { kind: 'copy', link: () => unlessPromise };
}
