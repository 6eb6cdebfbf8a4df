import type { Finding, IssueParams } from './issue';

const ALTERNATIVES = /* @__PURE__ */ Symbol.for('remold.alternatives');

/**
 * Remembers why each alternative of a union failed, so that a client can be told of them all. The
 * key is hidden, and is on `params` because that object goes along with every copy of an issue.
 */
export function withAlternatives(
  params: IssueParams | undefined,
  findings: readonly Finding[],
): IssueParams {
  return Object.defineProperty({ ...params }, ALTERNATIVES, { value: findings });
}

export function alternativesIn(params: IssueParams | undefined): readonly Finding[] | undefined {
  return (params as { [ALTERNATIVES]?: readonly Finding[] } | undefined)?.[ALTERNATIVES];
}
