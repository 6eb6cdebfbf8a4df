import type { Finding } from '../../errors/issue';
import type { Predicate } from '../../plan/fields';
import { isWrapper, type Node } from '../../plan/nodes';
import { FAILED, type State } from '../../plan/run';
import type { Recovered, Report } from '../../plan/tolerance';
import { unlessPromise } from '../../engines/closures/promise';
import { takeReports, unpack } from './carrier';

/** What a place does with a value that failed. */
export interface Recovery {
  readonly action: Report['action'];
  readonly make: () => unknown;
}

/** The step's own default or fallback, or else `null` if it is nullable. */
export function replacementOf(node: Node): Recovery | undefined {
  if (isWrapper(node)) return replacementOf(node.step);
  const make =
    node.kind === 'convert' ? node.makeFallback : 'makeDefault' in node && node.makeDefault;
  if (make) return { action: 'replaced', make };
  if (node.kind !== 'presence') return undefined;
  const asNull = node.keepsNull ? ({ action: 'replaced', make: () => null } as const) : undefined;
  return replacementOf(node.step) ?? asNull;
}

const thrownByGuards = /* @__PURE__ */ new WeakSet<object>();

/** Remembers what a guard throws, so that no enclosing place mistakes it for bad data. */
export function watchedGuard(isVisible: Predicate): Predicate {
  return (source, context, result) => {
    try {
      return isVisible(source, context, result);
    } catch (thrown) {
      const error = Object(thrown) === thrown ? (thrown as object) : new Error(String(thrown));
      thrownByGuards.add(error);
      throw error;
    }
  };
}

const NEVER_TOLERATED: readonly Finding['code'][] = [
  'forbidden',
  'async_step',
  'circular',
  'too_deep',
];

export function isBadData({ code, isServerFault, cause }: Finding): boolean {
  return !isServerFault && !NEVER_TOLERATED.includes(code) && !thrownByGuards.has(cause as object);
}

/** Returns the result for a step that failed with the findings from `mark` on, and removes them. */
export function recover(state: State, mark: number, recovery?: Recovery): Recovered | undefined {
  const carried = unpack(state, mark);
  if (carried || !recovery || state.halted) return carried;
  // There are none if the mapping has already failed with too many issues.
  const findings = state.findings.slice(mark);
  if (!findings.length || !findings.every(isBadData)) return undefined;
  const value = unlessPromise(recovery.make(), state);
  if (value === FAILED) return undefined;
  state.partial = undefined;
  return { value, reports: takeReports(state, mark, recovery.action) };
}
