import type { PresenceNode, Resolve } from '../plan/nodes';
import { actionsOf, type PresenceActions } from '../plan/presence';
import { unlessPromise } from './call';
import type { Run } from './state';

export function isBlank(value: unknown): boolean {
  if (typeof value !== 'string') return false;
  // Most text starts with a visible ASCII character, and needs no trimming to tell.
  const first = value.charCodeAt(0);
  return !(first > 32 && first < 127) && !value.trim();
}

export function linkPresence(node: PresenceNode, resolve: Resolve): Run {
  const { blankIsNull, makeDefault } = node;
  const step = resolve(node.step);
  const runs: Record<PresenceActions['ifNull'], Run> = {
    step,
    default: (_, state) => unlessPromise(makeDefault?.(), state),
    omit: () => undefined,
    keep: () => null,
  };
  const { ifMissing, ifNull } = actionsOf(node);
  const onMissing = runs[ifMissing];
  const onNull = runs[ifNull];

  return (value, state) => {
    if (value === undefined) return onMissing(value, state);
    return value === null || (blankIsNull && isBlank(value))
      ? onNull(value, state)
      : step(value, state);
  };
}
