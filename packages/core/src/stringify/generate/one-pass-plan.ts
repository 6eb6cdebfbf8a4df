import { hasAlternatives } from '../../plan/questions/fields';
import { dateJson } from '../text/date';
import { writeMembers } from '../text/value';
import type { ConvertNode, DateOptions } from '../../plan/converters';
import type { Field } from '../../plan/fields';
import type { EachNode, Node, ObjectNode, PipeNode } from '../../plan/nodes';
import { mapSteps, stepsOf } from '../../plan/rewrite';
import { isFailed, type Run } from '../../plan/run';
import { isTolerant } from '../../plan/tolerance';
import { linkNode } from '../../engines/closures/link';
import { convertNode } from '../../steps/converters/convert/convert';
import { readUsual } from '../../steps/converters/date/read/usual';
import { canDefineObject } from '../../steps/object/emit/object';
import { pipeNode } from '../../steps/combinators/pipe/node';
import { shapeOf } from './shape';

/** Returns the function that writes the JSON of a node's mapped result. */
export type WriterOf = (node: Node) => (value: unknown) => string | undefined;

/** An object node whose generated code returns JSON. */
export interface TextObjectNode extends ObjectNode {
  readonly original: ObjectNode;
}

function dateAsText(node: ConvertNode): Node {
  const { convert } = node;
  const { min, max } = node.options as DateOptions;
  const hasLimits = (min ?? max) !== undefined;
  const write: Run = (value, state) => {
    const time = hasLimits ? NaN : readUsual(value);
    if (!Number.isNaN(time)) return dateJson(time);
    const date = convert(value, state);
    return isFailed(date) ? date : dateJson((date as Date).getTime());
  };
  return convertNode(node, write);
}

const joinItems: Run = (items) => writeMembers(items as string[], (json) => json as string);

/** Whether the field reads a single value, and stores its step's result unchanged. */
function isDirect(field: Field): field is Field & { kind: 'read' } {
  return field.kind === 'read' && !field.link && !field.gathers && !hasAlternatives(field);
}

/**
 * Rewrites a plan to return the JSON of its result, or returns `undefined` if that is impossible.
 * `null` and absent results are not converted, so steps such as `optional` work unchanged.
 */
export function toTextPlan(plan: Node, writerOf: WriterOf): Node | undefined {
  const cache = new Map<Node, Node | undefined>();

  function objectAsText(original: ObjectNode): TextObjectNode | undefined {
    const isOnlyReads = original.fields.every(({ kind }) => kind === 'read');
    if (!isOnlyReads || !canDefineObject(original) || shapeOf(original).kind !== 'object')
      return undefined;
    const fields = original.fields.map((field) =>
      isDirect(field) && !field.isOnRequest
        ? { ...field, step: asText(field.step) ?? field.step }
        : field,
    );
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

  /** For a node that returns the result of one of its steps without inspecting it. */
  function withTextSteps(node: Node): Node | undefined {
    return stepsOf(node).every(asText) ? mapSteps(node, (step) => asText(step)!) : undefined;
  }

  function rewrite(node: Node): Node | undefined {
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
        // A replacement or a kept value is a result, and not its text.
        return isTolerant(node) ? undefined : withTextSteps(node);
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
    if (!cache.has(node)) cache.set(node, rewrite(node));
    return cache.get(node);
  }

  return asText(plan);
}
