import type { Finding, IssueParams } from '../../../errors/issue';
import { FAILED, type Failed, type State } from '../../../plan/run';

/**
 * Marks the `params` of an issue, which are all that survives from a finding to its `MappingError`,
 * and from there to the findings of an outer mapper. The HTTP adapters read the same symbol.
 */
const SERVER_FAULT = /* @__PURE__ */ Symbol.for('remold.serverFault');

/** The details of a finding for which a loader or an async check is to blame, and not the source. */
export function serverFault(params?: IssueParams): Pick<Finding, 'isServerFault' | 'params'> {
  return {
    isServerFault: true,
    params: Object.defineProperty({ ...params }, SERVER_FAULT, { value: true }),
  };
}

/** Makes a server fault of each finding after the first `mark`. */
export function blameThrower({ findings }: State, mark: number): Failed {
  for (const finding of findings.slice(mark)) Object.assign(finding, serverFault(finding.params));
  return FAILED;
}

/** For the findings of a thrown `MappingError`: those that were server faults in its own mapper stay so. */
export function keepBlame({ findings }: State, mark: number): Failed {
  for (const finding of findings.slice(mark))
    if (SERVER_FAULT in Object(finding.params)) finding.isServerFault = true;
  return FAILED;
}
