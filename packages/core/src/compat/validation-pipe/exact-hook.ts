import { hookNode, type LinkHook } from '../../derive/narrow/hook';
import type { Node } from '../../plan/nodes';

/** A wrapper that schemas look through. As in `ValidationPipe`, blank text never counts as `null` for it. */
export function exactHook(step: Node, link: LinkHook): Node {
  return { ...hookNode(step, link), blankIsNull: false };
}
