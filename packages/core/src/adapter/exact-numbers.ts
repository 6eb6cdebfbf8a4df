import { createMapper } from '../mapper/create-mapper';
import { parsePlan } from '../parse/parse';
import type { ConvertNode } from '../plan/converters';
import type { Field } from '../plan/fields';
import type { Node, ObjectNode } from '../plan/nodes';
import { mapSteps, once } from '../plan/rewrite';
import type { Run } from '../plan/run';
import { callNode } from '../steps/combinators/call/call';
import { pipeNode } from '../steps/combinators/pipe/node';
import type { Mapper } from '../types/mapper';

/**
 * How a JSON parser represents numbers that have more digits than a double can hold.
 * @tier adapter
 */
export interface ExactNumbers {
  /** The number as it was written, or `undefined` for any other value. */
  readonly textOf: (value: unknown) => string | undefined;
  /**
   * Replaces each exact number, at any depth, with a JavaScript number. Omit it if the source has
   * only JavaScript numbers.
   */
  readonly round?: (value: unknown) => unknown;
}

type Round = NonNullable<ExactNumbers['round']>;

function converterOf(node: ConvertNode, { textOf, round }: ExactNumbers): Node {
  // `constant` ignores its input, so nothing is rounded for it.
  if (node.name === 'constant') return node;
  const keepsDigits =
    node.name === 'decimal' ||
    (node.name === 'string' && !(node as ConvertNode<'string'>).options.strict);
  const convert: Run = (value, state) =>
    node.convert(
      (keepsDigits ? textOf(value) : undefined) ?? (round ? round(value) : value),
      state,
    );
  return { ...node, convert, link: () => convert };
}

/** Wraps a user's function so that its first argument is rounded. */
function rounding<Rest extends unknown[]>(
  call: (value: never, ...rest: Rest) => unknown,
  round: Round,
): (value: unknown, ...rest: Rest) => unknown {
  return (value, ...rest) => call(round(value) as never, ...rest);
}

function fieldOf(field: Field, isForClass: boolean, round: Round): Field {
  const isVisible = field.isVisible && rounding(field.isVisible, round);
  if (field.kind === 'computed') {
    const compute: typeof field.compute = (mapped, source, context) =>
      field.compute(round(mapped), round(source), context);
    return { ...field, isVisible, compute };
  }
  return {
    ...field,
    isVisible,
    mayWrite: field.mayWrite && rounding(field.mayWrite, round),
    // The setters and methods of a class are the user's functions too.
    step: isForClass ? pipeNode([field.step, callNode(round)]) : field.step,
  };
}

function objectOf(node: ObjectNode, round: Round): Node {
  return {
    ...node,
    fields: node.fields.map((field) => fieldOf(field, !!node.options.into, round)),
    checks: node.checks?.map((check) => ({
      ...check,
      predicate: rounding(check.predicate, round),
    })),
  };
}

function readingExact(node: Node, numbers: ExactNumbers): Node {
  const { round } = numbers;
  if (node.kind === 'convert') return converterOf(node, numbers);
  if (!round) return node;
  if (node.kind === 'object') return objectOf(node, round);
  if (node.kind === 'call' && !node.onlyLists) return { ...node, call: rounding(node.call, round) };
  if (node.kind === 'check') return { ...node, predicate: rounding(node.predicate, round) };
  if (node.kind === 'when') return { ...node, test: rounding(node.test, round) };
  if (node.kind === 'load') return pipeNode([callNode(round), node]);
  if (node.kind !== 'schema') return node;
  const validate: typeof node.schema.validate = (value) => node.schema.validate(round(value));
  return { ...node, schema: { ...node.schema, validate } };
}

/**
 * The same mapper, for sources whose long numbers a parser has kept exact. A bare path copies such a
 * number, and `string` and `decimal` read its text. Every other step and every function gets a
 * JavaScript number, as it would from `JSON.parse`.
 *
 * @tier adapter
 * @example
 * const toExactRow = withExactNumbers(toRow, { textOf, round });
 */
export function withExactNumbers(mapper: Mapper<unknown>, numbers: ExactNumbers): Mapper<unknown> {
  const rewrite = once((node, again) => readingExact(mapSteps(node, again), numbers));
  return createMapper(rewrite(parsePlan(mapper)));
}
