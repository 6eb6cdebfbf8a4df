import type { RedactedNode } from '../../plan/nodes';
import { linkNode } from '../../runtime/link';
import { afterStep } from '../../waiting/after-step';
import type { LinkWaiting } from '../../waiting/state';

/** A rejection is put into words where it is reported, so that must happen inside this node too. */
export const waitRedacted: LinkWaiting<RedactedNode> = (node, { resolve }) =>
  afterStep(node, linkNode(node, resolve));
