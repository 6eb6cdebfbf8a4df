import { hasAlternatives } from '../../plan/questions/fields';
import type { ConvertNode, DateOptions } from '../../plan/converters';
import type { Field } from '../../plan/fields';
import type { EachNode, Node, ObjectNode, PipeNode } from '../../plan/nodes';
import { mapSteps, stepsOf } from '../../plan/rewrite';
import { isFailed, type Run } from '../../plan/run';
import { isTolerant } from '../../plan/tolerance';
import { convertNode } from '../../steps/converters/convert/convert';
import { readUsual } from '../../steps/converters/date/read/usual';
import { canDefineObject } from '../../steps/object/emit/object';
import { pipeNode } from '../../steps/combinators/pipe/node';
import { shapeOf } from './shape';

/** The form that results are to have. */
export interface Target {
  /** Whether the node's result has that form already. */
  readonly keeps?: (node: Node) => boolean;
  readonly date: (time: number) => unknown;
  /** In `fields`, a step that could not be rewritten is the original one. */
  readonly object: (original: ObjectNode, fields: ObjectNode['fields']) => Node | undefined;
  /** Accepts the list with its step rewritten. */
  readonly list: (node: EachNode) => Node;
}

function rewriteDate(node: ConvertNode, format: Target['date']): Node {
  const { convert } = node;
  const { min, max } = node.options as DateOptions;
  const hasLimits = (min ?? max) !== undefined;
  const write: Run = (value, state) => {
    const time = hasLimits ? NaN : readUsual(value);
    if (!Number.isNaN(time)) return format(time);
    const date = convert(value, state);
    return isFailed(date) ? date : format((date as Date).getTime());
  };
  return convertNode(node, write);
}

/** Whether the field reads a single value, and stores its step's result unchanged. */
function isDirect(field: Field): field is Field & { kind: 'read' } {
  return field.kind === 'read' && !field.link && !field.gathers && !hasAlternatives(field);
}

/**
 * Rewrites a plan to return its result in the target's form, or returns `undefined` if a later step
 * would see the difference. `null` and absent results stay, so steps such as `optional` still work.
 */
export function rewriteResults(plan: Node, target: Target): Node | undefined {
  const cache = new Map<Node, Node | undefined>();

  function rewriteObject(original: ObjectNode): Node | undefined {
    const isOnlyReads = original.fields.every(({ kind }) => kind === 'read');
    if (!isOnlyReads || !canDefineObject(original) || shapeOf(original).kind !== 'object')
      return undefined;
    const fields = original.fields.map((field) =>
      isDirect(field) && !field.isOnRequest
        ? { ...field, step: rewritten(field.step) ?? field.step }
        : field,
    );
    return target.object(original, fields);
  }

  function rewriteList(node: EachNode): Node | undefined {
    const step = node.limits?.unique ? undefined : rewritten(node.step);
    return step && target.list({ ...node, step });
  }

  function rewritePipe({ steps }: PipeNode): Node | undefined {
    const last = rewritten(steps.at(-1)!);
    return last && pipeNode([...steps.slice(0, -1), last]);
  }

  /** For a node that returns the result of one of its steps without inspecting it. */
  function rewriteSteps(node: Node): Node | undefined {
    return stepsOf(node).every(rewritten) ? mapSteps(node, (step) => rewritten(step)!) : undefined;
  }

  function rewrite(node: Node): Node | undefined {
    if (target.keeps?.(node)) return node;
    switch (node.kind) {
      case 'object':
        return rewriteObject(node);
      case 'each':
        return rewriteList(node);
      case 'convert':
        return node.name === 'date' ? rewriteDate(node, target.date) : undefined;
      case 'pipe':
        return rewritePipe(node);
      case 'presence':
        return node.makeDefault ? undefined : rewriteSteps(node);
      case 'annotated':
        // A replacement or a kept value is a result, and not its text.
        return isTolerant(node) ? undefined : rewriteSteps(node);
      case 'bound':
      case 'codec':
      case 'named':
      case 'redacted':
      case 'variant':
      case 'when':
        return rewriteSteps(node);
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

  function rewritten(node: Node): Node | undefined {
    if (!cache.has(node)) cache.set(node, rewrite(node));
    return cache.get(node);
  }

  return rewritten(plan);
}
