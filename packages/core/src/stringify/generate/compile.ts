import { Script } from '../../engines/codegen/code/code';
import type { Emitter } from '../../engines/codegen/code/unit';
import type { Node } from '../../plan/nodes';
import type { Run } from '../../plan/run';
import { compile } from '../../engines/codegen/compile';
import { emitterOf } from '../../engines/codegen/emitters';
import { shapeOf } from './shape';
import { ShapeWriter } from './shape-writer';
import { defineTextObject } from './one-pass-object';
import { toTextPlan, type WriterOf } from './one-pass-plan';

/** Returns the JSON of a value that has the expected shape, and `undefined` for any other. */
export type TryWrite = (value: unknown) => string | undefined;

/**
 * Generates the shape writer for the plan's result, or for one item if the result is a list.
 * Returns `undefined` if the shape is unknown or the runtime forbids `new Function`.
 */
export function compileRecordWriter(plan: Node): TryWrite | undefined {
  const result = shapeOf(plan);
  const script = new Script();
  const write = new ShapeWriter(script).functionFor(result.kind === 'list' ? result.item : result);
  try {
    return write && (script.evaluate(write) as TryWrite);
  } catch {
    return undefined;
  }
}

const TEXT_OBJECT = { define: defineTextObject } as Emitter<Node>;

/**
 * Generates the one-pass writer, which validates a source and returns the JSON of its result.
 * Returns `undefined` if the plan must build its result, or the runtime forbids `new Function`.
 */
export function compileText(plan: Node, writerOf: WriterOf): Run | undefined {
  const text = toTextPlan(plan, writerOf);
  return text && compile(text, (node) => ('original' in node ? TEXT_OBJECT : emitterOf(node)));
}
