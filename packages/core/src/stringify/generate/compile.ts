import { Script } from '../../engines/codegen/code/code';
import type { Emitter } from '../../engines/codegen/code/unit';
import { writeValue } from '../text/value';
import type { Node } from '../../plan/nodes';
import type { Run } from '../../plan/run';
import { compile } from '../../engines/codegen/compile';
import { emitterOf } from '../../engines/codegen/emitters';
import { shapeOf } from './shape';
import { ShapeWriter } from './shape-writer';
import { defineTextObject } from './text-object';
import { textPlanner } from './text-plan';

/** Gives the JSON of a value that has the expected shape, and `undefined` for any other. */
export type TryWrite = (value: unknown) => string | undefined;

/**
 * Generates the function that writes one of the records that a plan gives: its result, or an item if
 * that is a list. Gives `undefined` where the shape is not known, or code cannot be made from text.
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
 * Generates a function that checks a source and gives the JSON of its result, or `null` or
 * `undefined` for those results. Gives `undefined` where the plan has to make the result first.
 */
export function compileText(plan: Node): Run | undefined {
  const asText = textPlanner((node) => {
    let write: TryWrite | undefined;
    return (value) =>
      (write ??= compileRecordWriter(node) ?? (() => undefined))(value) ?? writeValue(value, '');
  });
  const text = asText(plan);
  return text && compile(text, (node) => ('original' in node ? TEXT_OBJECT : emitterOf(node)));
}
