import { dateJson } from '../text/date';
import type { Node, ObjectNode } from '../../plan/nodes';
import { isFailed, type Run } from '../../plan/run';
import { linkNode } from '../../engines/closures/link';
import { convertNode } from '../../steps/converters/convert/convert';
import { pipeNode } from '../../steps/combinators/pipe/node';
import { rewriteResults } from './rewrite-results';

/** Returns the function that writes the JSON of a node's mapped result. */
export type WriterOf = (node: Node) => (value: unknown) => string | undefined;

/** An object node whose generated code returns JSON. */
export interface TextObjectNode extends ObjectNode {
  readonly original: ObjectNode;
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
    object(original, fields): TextObjectNode {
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
