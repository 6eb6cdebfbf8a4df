import { placesReadBy } from '../../../plan/questions/places';
import type { Node, WhenNode } from '../../../plan/nodes';
import type { Path } from '../../../plan/path';
import type { Inverse } from '../../../plan/reversal';
import { readKeys } from '../../../engines/closures/property';
import { checkNode } from '../check/node';
import { pipeNode } from '../pipe/node';
import { NO_BRANCH, reverseBranches, type ReversedBranch } from './inverse';

/** Whether the branch reads the value at `path`, or an object that contains it. */
export function readsAt(branch: Node, path: Path): boolean {
  return placesReadBy(branch).some((keys) => keys.every((key, depth) => key === path.keys[depth]));
}

/** Only a test for a missing value is reversible: conversions do not affect whether a key exists. */
export const reverseWhen: Inverse<WhenNode> = (node, { reverse }) => {
  const { path, matched, otherwise } = node;
  if (!node.onlyCompares || !node.test(undefined, undefined) || !readsAt(otherwise, path))
    return 'the model does not say which step of its when made it';

  const reversedBranch = (branch: Node, isMissing: boolean): ReversedBranch => {
    const agrees = (source: unknown): boolean =>
      (readKeys(source, path.keys) === undefined) === isMissing;
    return { branch, inverse: pipeNode([reverse(branch), checkNode(agrees, NO_BRANCH)]) };
  };
  return reverseBranches([reversedBranch(matched, true), reversedBranch(otherwise, false)]);
};
