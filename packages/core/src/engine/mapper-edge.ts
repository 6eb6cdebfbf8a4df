import type { MapperNode, Resolve } from '../plan/nodes';
import { attempt } from './attempt';
import type { Run } from './state';

export function linkMapper(node: MapperNode, resolve: Resolve): Run {
  const { bound } = node;
  const step = resolve(node.step);
  if (!bound && !node.redact) return step;

  return (value, state) => {
    const { context, redact } = state;
    if (bound) state.context = bound.context;
    state.redact ||= node.redact;
    const result = attempt(step, value, state);
    state.context = context;
    state.redact = redact;
    return result;
  };
}
