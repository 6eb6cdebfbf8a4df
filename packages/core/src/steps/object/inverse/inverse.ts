import { readFields } from '../../../analysis/fields';
import { irreversible } from '../../../errors/irreversible';
import type { Predicate } from '../../../plan/fields';
import type { Node, ObjectNode } from '../../../plan/nodes';
import type { Inverse, Reversal } from '../../../plan/reversal';
import { place, type FieldWrite } from './place';

function both(outer?: Predicate, inner?: Predicate): Predicate | undefined {
  if (!outer || !inner) return outer ?? inner;
  return (source, context) => outer(source, context) === true && inner(source, context);
}

/** The step inside the wrappers that change nothing at run time. */
function undescribed(step: Node): Node {
  return step.kind === 'named' || step.kind === 'annotated' ? undescribed(step.step) : step;
}

/** One write for each field of a template. `parent` is the write of the field that holds the template. */
function writesOf(
  node: ObjectNode,
  parent: Omit<FieldWrite, 'step'>,
  reversal: Reversal,
): FieldWrite[] {
  const read = readFields(node);
  return node.fields.flatMap((field): FieldWrite[] => {
    const at = [...parent.at, field.key];
    if (reversal.omits(at) || field.kind === 'computed' || !read.includes(field)) return [];
    if (field.isPatch)
      throw new TypeError('Cannot reverse a partial mapper. Write partial(reverse(m))');
    if (field.gathers) irreversible(at, 'it is made from several paths');

    const path = field.paths[0]!;
    const write: FieldWrite = {
      at,
      from: [...parent.from, field.key],
      to: { ...path, keys: [...parent.to.keys, ...path.keys] },
      step: () => reversal.reverse(field.step, at),
      mayWrite: both(parent.mayWrite, field.mayWrite ?? field.isVisible),
    };
    const template = undescribed(field.step);
    if (template.kind !== 'object' || path.items) return [write];
    return [{ ...write, parts: () => writesOf(template, write, reversal) }];
  });
}

export const reverseObject: Inverse<ObjectNode> = (node, reversal) =>
  place(writesOf(node, { at: reversal.at, from: [], to: { keys: [] } }, reversal));
