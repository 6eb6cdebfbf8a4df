import type { Finding, IssueParams } from '../../../errors/issue';
import { FAILED, type Failed, type State } from '../../../plan/run';

/**
 * Set on an issue's `params`, because that object is passed on by reference from a finding to its
 * `MappingError` and then to an outer mapper. The HTTP adapters read the same symbol.
 */
const SERVER_FAULT = /* @__PURE__ */ Symbol.for('remold.serverFault');

/** The details of a finding caused by a loader or an async check, rather than by the source. */
export function serverFault(params?: IssueParams): Pick<Finding, 'isServerFault' | 'params'> {
  return {
    isServerFault: true,
    params: Object.defineProperty({ ...params }, SERVER_FAULT, { value: true }),
  };
}

/** Marks the findings from index `mark` on as server faults. */
export function blameThrower({ findings }: State, mark: number): Failed {
  for (const finding of findings.slice(mark)) Object.assign(finding, serverFault(finding.params));
  return FAILED;
}

/** Restores `isServerFault` on findings that were copied from a thrown `MappingError`. */
export function keepBlame({ findings }: State, mark: number): Failed {
  for (const finding of findings.slice(mark))
    if (SERVER_FAULT in Object(finding.params)) finding.isServerFault = true;
  return FAILED;
}
