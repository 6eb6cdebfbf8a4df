import type { RedactedNode } from '../../../plan/nodes';
import { linkNode } from '../../../engines/closures/link';
import { afterStep } from '../../../engines/async/pending/after-step';
import type { LinkAsync } from '../../../engines/async/pending/state';

/** A rejection's message is built when it is reported, so it must be reported inside this node. */
export const linkAsyncRedacted: LinkAsync<RedactedNode> = (node, { resolve }) =>
  afterStep(node, linkNode(node, resolve));
