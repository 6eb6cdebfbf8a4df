import { Script } from '../../engines/codegen/code/code';
import type { Emitter } from '../../engines/codegen/code/unit';
import type { Node } from '../../plan/nodes';
import { isFailed, type Run } from '../../plan/run';
import { compile } from '../../engines/codegen/compile';
import { emitterOf } from '../../engines/codegen/emitters';
import { hasFastStringify, writeNatively } from '../text/native';
import { toPlainPlan } from './plain-plan';
import { Projection } from './projection';
import { hasDates, isKnown, shapeOf, type Shape } from './shape';
import { ShapeWriter } from './shape-writer';
import { defineTextObject } from './one-pass-object';
import { toTextPlan, type WriterOf } from './one-pass-plan';

/** Returns the JSON of a value that has the expected shape, and `undefined` for any other. */
export type TryWrite = (value: unknown) => string | undefined;

/** Returns a function that writes any list with one call of `JSON.stringify`, quickest for these items. */
function compileListWriter(item: Shape): TryWrite {
  if (!hasDates(item)) return writeNatively;
  const script = new Script();
  const project = script.evaluate(new Projection(script).functionFor({ kind: 'list', item })) as (
    list: unknown,
  ) => unknown;
  return (list) => writeNatively(project(list));
}

/**
 * Generates the shape writer for the plan's result, or for one item if the result is a list.
 * Returns `undefined` if the shape is unknown or the runtime forbids `new Function`.
 */
export function compileRecordWriter(plan: Node): TryWrite | undefined {
  const result = shapeOf(plan);
  const script = new Script();
  const record = result.kind === 'list' ? result.item : result;
  const write = new ShapeWriter(script).functionFor(record);
  try {
    const tryRecord = write && (script.evaluate(write) as TryWrite);
    if (!tryRecord || !hasFastStringify() || !isKnown(record)) return tryRecord;
    const writeList = compileListWriter(record);
    return (value) => (Array.isArray(value) ? writeList(value) : tryRecord(value));
  } catch {
    return undefined;
  }
}

const TEXT_OBJECT = { define: defineTextObject } as Emitter<Node>;

function compilePlain(plan: Node): Run | undefined {
  const run = compile(plan);
  if (!run) return undefined;
  return (source, state) => {
    const result = run(source, state);
    return isFailed(result) ? result : writeNatively(result);
  };
}

/**
 * Generates a function that validates a source and returns the JSON of its result.
 * Returns `undefined` if the plan must build its result, or the runtime forbids `new Function`.
 */
export function compileText(plan: Node, writerOf: WriterOf): Run | undefined {
  const plain = hasFastStringify() && toPlainPlan(plan);
  if (plain) return compilePlain(plain);
  const text = toTextPlan(plan, writerOf);
  return text && compile(text, (node) => ('original' in node ? TEXT_OBJECT : emitterOf(node)));
}
