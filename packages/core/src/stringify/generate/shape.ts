import { isConditional, resultKeys } from '../../plan/questions/fields';
import { followsOptional } from '../../plan/questions/presence';
import { escaped } from '../text/string';
import type { ConverterName, ConvertNode } from '../../plan/converters';
import type { Node, ObjectNode, PipeNode } from '../../plan/nodes';

export type Scalar = 'string' | 'plainString' | 'number' | 'boolean' | 'date';

export type Members = ReadonlyMap<string, Shape>;

/** The expected type of a step's result. A `plainString` needs no escaping. */
export type Shape = {
  /** The result is always of this kind: never `null`, absent or a default. */
  readonly isCertain?: boolean;
} & (
  | { readonly kind: Scalar | 'unknown' }
  | { readonly kind: 'list'; readonly item: Shape }
  | { readonly kind: 'object'; readonly members: Members }
);

export const isScalar = (shape: Shape): shape is Shape & { kind: Scalar } =>
  shape.kind !== 'unknown' && shape.kind !== 'list' && shape.kind !== 'object';

const UNKNOWN: Shape = { kind: 'unknown' };

/** Each member needs a variable, and a function with more than this is slow to compile. */
const MAX_MEMBERS = 250;

/** `null` if the converter's result type varies, or is too rare in responses to optimize. */
const SCALARS: { readonly [Name in ConverterName]: Scalar | null } = {
  base64: 'plainString',
  bigint: null,
  boolean: 'boolean',
  constant: null,
  date: 'date',
  dateOnly: 'plainString',
  decimal: 'plainString',
  email: 'string',
  file: null,
  integer: 'number',
  join: null,
  json: null,
  lookup: null,
  number: 'number',
  oneOf: null,
  split: null,
  string: 'string',
  toBytes: null,
  toEpoch: null,
  toFile: null,
  toIso: null,
  toJson: null,
  toKey: null,
  toSeparated: null,
  url: 'string',
  uuid: 'plainString',
};

function converterShape({ name, choices, makeFallback }: ConvertNode): Shape {
  const isPlain = choices?.every(
    (choice) => typeof choice === 'string' && escaped(choice) === choice,
  );
  const kind = isPlain ? 'plainString' : SCALARS[name];
  return kind ? { kind, isCertain: !makeFallback } : UNKNOWN;
}

const uncertain = (shape: Shape): Shape => ({ ...shape, isCertain: false });

/** The result's keys in JavaScript's property order, where integer keys come first. */
export function keysInOrder(node: ObjectNode): string[] {
  return Object.keys(Object.fromEntries(Array.from(resultKeys(node), (key) => [key, true])));
}

function objectShape(node: ObjectNode): Shape {
  const keys = keysInOrder(node);
  const isReserved = (key: string): boolean => key === 'toJSON' || key in Object.prototype;
  if (node.reshape || keys.length > MAX_MEMBERS || keys.some(isReserved)) return UNKNOWN;
  const members = keys.map((key): [string, Shape] => {
    const field = node.fields.findLast((other) => other.key === key)!;
    const shape = field.step ? shapeOf(field.step) : UNKNOWN;
    return [key, isConditional(field) ? uncertain(shape) : shape];
  });
  return { kind: 'object', members: new Map(members) };
}

function pipeShape(node: PipeNode): Shape {
  const last = node.steps.findLast((step) => step.kind !== 'check');
  const shape = last ? shapeOf(last) : UNKNOWN;
  return followsOptional(node, node.steps.length) ? uncertain(shape) : shape;
}

function findShape(node: Node): Shape {
  switch (node.kind) {
    case 'convert':
      return converterShape(node);
    case 'object':
      return objectShape(node);
    case 'each':
      return { kind: 'list', item: shapeOf(node.step) };
    case 'pipe':
      return pipeShape(node);
    case 'fallback':
    case 'presence':
      return uncertain(shapeOf(node.step));
    case 'annotated':
    case 'awaited':
    case 'bound':
    case 'codec':
    case 'named':
    case 'redacted':
      return shapeOf(node.step);
    case 'call':
      return node.shapedLike ? uncertain(shapeOf(node.shapedLike)) : UNKNOWN;
    case 'check':
    case 'copy':
    case 'either':
    case 'lazy':
    case 'load':
    case 'otherKeys':
    case 'record':
    case 'schema':
    case 'tuple':
    case 'variant':
    case 'when':
      return UNKNOWN;
  }
}

const shapes = /* @__PURE__ */ new WeakMap<Node, Shape>();

export function shapeOf(node: Node): Shape {
  if (!shapes.has(node)) shapes.set(node, findShape(node));
  return shapes.get(node)!;
}

/** Whether the shape, or any shape in it, is of this kind. Shapes are shared, so each is visited once. */
function includes(shape: Shape, kind: Shape['kind'], seen = new Set<Shape>()): boolean {
  if (seen.has(shape)) return false;
  seen.add(shape);
  if (shape.kind === 'list') return includes(shape.item, kind, seen);
  if (shape.kind !== 'object') return shape.kind === kind;
  return [...shape.members.values()].some((member) => includes(member, kind, seen));
}

export const hasDates = (shape: Shape): boolean => includes(shape, 'date');

export const isKnown = (shape: Shape): boolean => !includes(shape, 'unknown');
