import { hasAlternatives } from '../../plan/questions/fields';
import { timeText } from '../text/date';
import type { ConvertNode } from '../../plan/converters';
import type { Field } from '../../plan/fields';
import type { EachNode, Node, ObjectNode, PipeNode } from '../../plan/nodes';
import { mapSteps, stepsOf } from '../../plan/rewrite';
import { isFailed, type Run } from '../../plan/run';
import { linkNode } from '../../engines/closures/link';
import { convertNode } from '../../steps/converters/convert/convert';
import { readUsual } from '../../steps/converters/date/read/usual';
import { canDefineObject } from '../../steps/object/emit/object';
import { pipeNode } from '../../steps/combinators/pipe/node';
import { shapeOf } from './shape';

// A text node stands for another node, and gives the JSON of its result in place of that result.
// `null` and an absent value stay as they are, so the steps around it need no change.

/** An object node whose generated code gives text. */
export interface TextObjectNode extends ObjectNode {
  readonly original: ObjectNode;
}

function dateAsText(node: ConvertNode): Node {
  const { convert } = node;
  const write: Run = (value, state) => {
    const time = readUsual(value);
    if (!Number.isNaN(time)) return timeText(time);
    const date = convert(value, state);
    return isFailed(date) ? date : timeText((date as Date).getTime());
  };
  return convertNode(node, write);
}

const joinItems: Run = (given) => {
  const items = given as (string | null | undefined)[];
  let text = '[';
  for (let index = 0; index < items.length; index++) {
    if (index !== 0) text += ',';
    text += items[index] ?? 'null';
  }
  return `${text}]`;
};

/** Whether the field hands one value straight to its step, and takes what that gives. */
function isDirect(field: Field): field is Field & { kind: 'read' } {
  return field.kind === 'read' && !field.link && !field.gathers && !hasAlternatives(field);
}

/** Turns plans into text nodes. `writerOf` gives the function that writes a node's mapped result. */
export function textPlanner(
  writerOf: (node: Node) => (value: unknown) => unknown,
): (node: Node) => Node | undefined {
  const known = new Map<Node, Node | undefined>();

  function objectAsText(original: ObjectNode): TextObjectNode | undefined {
    const isOnlyReads = original.fields.every(({ kind }) => kind === 'read');
    if (!isOnlyReads || !canDefineObject(original) || shapeOf(original).kind !== 'object')
      return undefined;
    const fields = original.fields.map((field) =>
      isDirect(field) && !field.isOnRequest
        ? { ...field, step: asText(field.step) ?? field.step }
        : field,
    );
    // Generated code leaves entities and other sources that need care to this closure.
    const link: ObjectNode['link'] = (_, resolve) => {
      const run = linkNode(original, resolve);
      const write = writerOf(original);
      return (source, state) => {
        const result = run(source, state);
        return isFailed(result) ? result : write(result);
      };
    };
    return { ...original, fields, original, link };
  }

  function listAsText(node: EachNode): Node | undefined {
    const step = node.limits?.unique ? undefined : asText(node.step);
    return (
      step && pipeNode([{ ...node, step }, convertNode({ name: 'toJson', options: {} }, joinItems)])
    );
  }

  function pipeAsText({ steps }: PipeNode): Node | undefined {
    const last = asText(steps.at(-1)!);
    return last && pipeNode([...steps.slice(0, -1), last]);
  }

  /** For a node that gives the result of one of its steps, and never looks at it. */
  function withTextSteps(node: Node): Node | undefined {
    return stepsOf(node).every(asText) ? mapSteps(node, (step) => asText(step)!) : undefined;
  }

  function find(node: Node): Node | undefined {
    switch (node.kind) {
      case 'object':
        return objectAsText(node);
      case 'each':
        return listAsText(node);
      case 'convert':
        return node.name === 'date' ? dateAsText(node) : undefined;
      case 'pipe':
        return pipeAsText(node);
      case 'presence':
        return node.makeDefault ? undefined : withTextSteps(node);
      case 'annotated':
      case 'bound':
      case 'codec':
      case 'named':
      case 'redacted':
      case 'variant':
      case 'when':
        return withTextSteps(node);
      case 'awaited':
      case 'call':
      case 'check':
      case 'copy':
      case 'either':
      case 'fallback':
      case 'lazy':
      case 'load':
      case 'otherKeys':
      case 'record':
      case 'schema':
      case 'tuple':
        return undefined;
    }
  }

  function asText(node: Node): Node | undefined {
    if (!known.has(node)) known.set(node, find(node));
    return known.get(node);
  }

  return asText;
}
