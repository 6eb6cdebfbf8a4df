import { dateJson } from '../text/date';
import { isConditional } from '../../plan/questions/fields';
import type { Field } from '../../plan/fields';
import type { Node, ObjectNode } from '../../plan/nodes';
import { isFailed, type Run } from '../../plan/run';
import { linkNode } from '../../engines/closures/link';
import { convertNode } from '../../steps/converters/convert/convert';
import { pipeNode } from '../../steps/combinators/pipe/node';
import { toPlainPlan } from './plain-plan';
import { rewriteResults } from './rewrite-results';
import { shapeOf } from './shape';

/** Returns the function that writes the JSON of a node's mapped result. */
export type WriterOf = (node: Node) => (value: unknown) => string | undefined;

/** An object node whose generated code returns JSON. */
export interface TextObjectNode extends ObjectNode {
  readonly original: ObjectNode;
}

/** Such a field's text has no quotes: the object merges them into its constant text, which is faster. */
export function isAlwaysDate(field: Field): boolean {
  const shape = field.step && shapeOf(field.step);
  return shape?.kind === 'date' && !!shape.isCertain && !isConditional(field);
}

const joinItems: Run = (list) => {
  const items = list as readonly (string | null | undefined)[];
  if (items.length === 0) return '[]';
  let text = '[' + (items[0] ?? 'null');
  for (let index = 1; index < items.length; index++) text = text + ',' + (items[index] ?? 'null');
  return text + ']';
};

/** Rewrites a plan to return the JSON of its result, or returns `undefined` if that is impossible. */
export function toTextPlan(plan: Node, writerOf: WriterOf): Node | undefined {
  return rewriteResults(plan, {
    date: dateJson,
    list: (node) => pipeNode([node, convertNode({ name: 'toJson', options: {} }, joinItems)]),
    object(original, rewritten): TextObjectNode {
      const fields = original.fields.map((field, index) => {
        const isText = rewritten[index]!.step !== field.step;
        return isText && isAlwaysDate(field)
          ? { ...field, step: toPlainPlan(field.step!)! }
          : rewritten[index]!;
      });
      // For sources that generated code cannot read, such as a `Map`: map first, then write.
      const link: ObjectNode['link'] = (_, resolve) => {
        const run = linkNode(original, resolve);
        const write = writerOf(original);
        return (source, state) => {
          const result = run(source, state);
          return isFailed(result) ? result : write(result);
        };
      };
      return { ...original, fields, original, link };
    },
  });
}
