import type { RedactedNode } from '../../../plan/nodes';
import { linkNode } from '../../../engines/closures/link';
import { afterStep } from '../../../engines/async/pending/after-step';
import type { LinkWaiting } from '../../../engines/async/pending/state';

/** A rejection is put into words where it is reported, so that must happen inside this node too. */
export const waitRedacted: LinkWaiting<RedactedNode> = (node, { resolve }) =>
  afterStep(node, linkNode(node, resolve));
