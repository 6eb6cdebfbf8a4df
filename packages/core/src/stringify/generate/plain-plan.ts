import { dateText } from '../text/date';
import type { Node } from '../../plan/nodes';
import { rewriteResults } from './rewrite-results';
import { hasDates, isKnown, shapeOf } from './shape';

const hasNoDates = (node: Node): boolean => !hasDates(shapeOf(node));

/**
 * Rewrites a plan to return plain data, with dates as text. Returns `undefined` if the result may
 * hold anything else, which would take `JSON.stringify` off its fast path.
 */
export function toPlainPlan(plan: Node): Node | undefined {
  if (!isKnown(shapeOf(plan))) return undefined;
  return rewriteResults(plan, {
    keeps: hasNoDates,
    date: dateText,
    list: (node) => node,
    object(original, fields) {
      const isPlain = fields.every(
        ({ step, isOnRequest }, index) =>
          isOnRequest || step !== original.fields[index]!.step || hasNoDates(step!),
      );
      return isPlain ? { ...original, fields } : undefined;
    },
  });
}
