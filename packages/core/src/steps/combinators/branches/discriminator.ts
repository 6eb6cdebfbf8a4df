import { allKeys, keysReadAt } from '../../../plan/questions/keys-read';
import type { Node } from '../../../plan/nodes';
import type { Path } from '../../../plan/path';
import { parsePath } from '../../../parse/parts/parse-path';
import { malformed, type ParseStep, type Scope } from '../../../parse/parts/scope';

interface Discriminator {
  readonly path: Path;
  readonly parseBranch: (step: unknown) => Node;
}

/** Parses the path that `variant` or `when` branches on. Its key is a known key in every branch. */
export function parseDiscriminator(
  text: string,
  scope: Scope,
  parseStep: ParseStep,
): Discriminator {
  const path = parsePath(text, scope.at);
  if (path.items) malformed(scope.at, 'a discriminator is one value, so its path cannot hold [*]');
  const keys = keysReadAt(path) ?? [];
  const knownKeys = [...(scope.knownKeys ?? []), ...keys];
  return {
    path,
    parseBranch: (step) => parseStep(step, { ...scope, knownKeys }),
  };
}

export function keysReadWith(discriminator: Path, branches: readonly Node[]): Node['keysRead'] {
  return allKeys([keysReadAt(discriminator) ?? [], ...branches.map((branch) => branch.keysRead)]);
}
