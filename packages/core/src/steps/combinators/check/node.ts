import type { CheckNode, CheckOptions, Node } from '../../../plan/nodes';
import { FAILED, type Run } from '../../../plan/run';
import { fail } from '../../../engines/closures/fail';
import { unlessPromise } from '../../../engines/closures/promise';

function linkCheck({ predicate, message, reason = 'check', params }: CheckNode): Run {
  return (value, state) => {
    const answer = unlessPromise(predicate(value, state.context), state);
    if (answer === FAILED) return FAILED;
    return answer
      ? unlessPromise(value, state)
      : fail(state, 'invalid_value', message, { reason, params });
  };
}

export function checkNode(
  predicate: CheckNode['predicate'],
  message: string,
  options?: CheckOptions,
): Node {
  return { ...options, kind: 'check', predicate, message, link: linkCheck };
}
