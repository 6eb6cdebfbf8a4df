import { isCheck, unwrapped } from '../../plan/questions/checks';
import type { ConverterName, ConvertNode, StringOptions } from '../../plan/converters';
import type { MakeDefault, Node } from '../../plan/nodes';
import { parsePlan } from '../../parse/parse';
import { checkNode } from '../../steps/combinators/check/node';
import { copyNode } from '../../steps/combinators/copy/copy';
import { pipeNode } from '../../steps/combinators/pipe/node';
import { wrap } from '../../steps/combinators/wrapper/wrapper';
import { isBase64 } from '../../steps/converters/base64/inverse';
import { convertNode } from '../../steps/converters/convert/convert';
import { refuseInput } from '../../steps/converters/convert/refusal';
import { createNumber } from '../../steps/converters/number/number';
import { string } from '../../steps/converters/string/string';
import { choiceNode, orDefault } from './known-values';

/** Returns the step that reads the result of a converter. */
type Reader<Name extends ConverterName> = (node: ConvertNode<Name>) => Node;

const itself = (node: ConvertNode): Node => node;
const text = (): Node => parsePlan(string);

function readBase64(): Node {
  const options = { reason: 'format', params: { expected: 'base64' } } as const;
  return wrap(checkNode(isBase64, 'must be base64 text', options), {
    kind: 'annotated',
    annotations: { type: 'string', contentEncoding: 'base64' },
  });
}

/** A fallback is accepted as a value, and no longer replaces a bad one. */
function readChoice({ choices, makeFallback }: ConvertNode, listed?: Listed): Node {
  return makeFallback?.isConstant
    ? choiceNode(choices!, makeFallback, listed)
    : orDefault(choiceNode(choices!, undefined, listed), makeFallback);
}

type Listed = ConvertNode<'oneOf'>['options']['members'];

/** `epoch` describes the source. In a model, a number is no date. */
function readDate(node: ConvertNode<'date' | 'dateOnly'>): Node {
  const { epoch, ...options } = node.options;
  if (!epoch) return node;
  return convertNode({ ...node, options }, (value, state) => {
    const isLimit = value === options.min || value === options.max;
    return typeof value === 'object' || isLimit || Number.isNaN(Number(value))
      ? node.convert(value, state)
      : refuseInput(state, 'invalid_value', value, 'a date');
  });
}

/** `decimal` describes the source. A number input's text always has a point. */
function readNumber(node: ConvertNode<'number' | 'integer'>): Node {
  const { decimal, ...options } = node.options;
  return decimal ? parsePlan(createNumber(node.name, options)) : node;
}

const READERS: { readonly [Name in ConverterName]: Reader<Name> } = {
  base64: readBase64,
  bigint: itself,
  boolean: itself,
  constant: ({ convert }) => choiceNode([], convert as MakeDefault),
  date: readDate,
  dateOnly: readDate,
  decimal: itself,
  email: itself,
  file: itself,
  integer: readNumber,
  join: text,
  json: copyNode,
  lookup: (node) => readChoice(node),
  number: readNumber,
  oneOf: (node) => (node.makeFallback ? readChoice(node, node.options.members) : node),
  split: copyNode,
  string: itself,
  toBytes: copyNode,
  toEpoch: copyNode,
  toFile: copyNode,
  toIso: text,
  toJson: text,
  toKey: text,
  toSeparated: text,
  url: itself,
  uuid: itself,
};

const FORMATS = ['email', 'url', 'uuid'];
const NUMBERS = ['number', 'integer'];

/** Whether a value that `earlier` accepted would still be accepted after `node` has converted it. */
function keepsLimitsOf(earlier: Node, { name, options }: ConvertNode): boolean {
  const steps = earlier.kind === 'pipe' ? earlier.steps : [earlier];
  const { trim, case: letters } = options as StringOptions;
  const changesText = trim || letters || name === 'uuid';
  return steps.map(unwrapped).every((step, index) => {
    if (isCheck(step)) return index > 0 && !changesText;
    if (step.kind !== 'convert') return false;
    if (NUMBERS.includes(name)) return NUMBERS.includes(step.name);
    if (name !== 'string' && !FORMATS.includes(name)) return false;
    return FORMATS.includes(step.name) || (step.name === 'string' && !changesText);
  });
}

/** The step that reads the result of a converter. `earlier` reads its input, if that is known. */
export function readConverted<Name extends ConverterName>(
  node: ConvertNode<Name>,
  earlier?: Node,
): Node {
  const reader = READERS[node.name](node);
  return earlier && keepsLimitsOf(earlier, node) ? pipeNode([earlier, reader]) : reader;
}
