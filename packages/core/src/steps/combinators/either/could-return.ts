import { isConstant } from '../../../plan/questions/fields';
import type { ConverterName, ConvertNode } from '../../../plan/converters';
import type { Field } from '../../../plan/fields';
import type { CheckNode, MakeDefault, Node, ObjectNode } from '../../../plan/nodes';
import { stepsOf } from '../../../plan/rewrite';
import type { Shared } from '../../../plan/run';
import { isObject, readKey, type Fields } from '../../../engines/closures/property';
import { isSame } from '../../converters/convert/inverse';
import { readUpload } from '../../converters/file/upload';

/** Deeper than any mapper can go, so such a model is left for the inverse to report. */
const MAX_DEPTH = 2000;

const isText = (value: unknown): boolean => typeof value === 'string';
const isNumber = (value: unknown): boolean => typeof value === 'number';
const isListed = (): boolean => false;
const isAny = (): boolean => true;

const RESULTS: { readonly [Name in ConverterName]: (value: unknown) => boolean } = {
  base64: (value) => isText(value) || ArrayBuffer.isView(value),
  bigint: (value) => typeof value === 'bigint',
  boolean: (value) => typeof value === 'boolean',
  constant: isListed,
  date: (value) => value instanceof Date,
  dateOnly: isText,
  decimal: isText,
  email: isText,
  file: (value) => !!readUpload(value),
  integer: (value) => Number.isInteger(value),
  join: isText,
  json: isAny,
  lookup: isListed,
  number: isNumber,
  oneOf: isListed,
  split: Array.isArray,
  string: isText,
  toBytes: isAny,
  toEpoch: isNumber,
  toFile: isAny,
  toIso: isText,
  toJson: isText,
  toKey: isText,
  toSeparated: isText,
  url: isText,
  uuid: isText,
};

function mayMake(make: MakeDefault | undefined, value: unknown): boolean {
  return !!make && (!make.isConstant || isSame(make(), value));
}

function converts({ name, choices, makeFallback }: ConvertNode, value: unknown): boolean {
  return (
    RESULTS[name](value) ||
    !!choices?.some((choice) => isSame(choice, value)) ||
    mayMake(makeFallback, value)
  );
}

function passes({ predicate }: CheckNode, value: unknown, context: unknown): boolean {
  try {
    return !!predicate(value, context);
  } catch {
    return false;
  }
}

function isRecord(value: unknown): value is Fields {
  return (
    isObject(value) &&
    !Array.isArray(value) &&
    !(value instanceof Date) &&
    !ArrayBuffer.isView(value)
  );
}

const fieldsByKey = /* @__PURE__ */ new WeakMap<ObjectNode, ReadonlyMap<string, Field>>();

/** Maps each key of the model to the last field that writes it. */
export function modelFields(node: ObjectNode): ReadonlyMap<string, Field> {
  if (!fieldsByKey.has(node)) {
    const shown = node.fields.filter((field) => !field.isWithheld);
    fieldsByKey.set(node, new Map(shown.map((field) => [field.key, field])));
  }
  return fieldsByKey.get(node)!;
}

function answersFor(context: unknown, shared: Shared = {}): Map<unknown, Map<object, boolean>> {
  const byContext = (shared.couldReturn ??= new Map());
  if (!byContext.has(context)) byContext.set(context, new Map());
  return byContext.get(context);
}

/**
 * Whether `branch` could have returned `model`; true if in doubt. Missing values and nested `either`
 * steps are left for the branch's inverse to check. With `isPart`, the model may also hold keys from
 * other branches.
 */
export function couldReturn(
  branch: Node,
  model: unknown,
  context: unknown,
  isPart = false,
  shared?: Shared,
): boolean {
  // Cached, because a recursive `variant` revisits values and a model may be circular.
  const known = answersFor(context, isPart ? undefined : shared);
  let depth = 0;

  function mayReturn(node: Node, value: unknown): boolean {
    if (value === undefined || depth > MAX_DEPTH) return true;
    const answers = known.get(value) ?? new Map<object, boolean>();
    if (!answers.has(node)) {
      known.set(value, answers.set(node, true));
      depth++;
      answers.set(node, judge(node, value));
      depth--;
    }
    return answers.get(node)!;
  }

  function mayReturnObject(node: ObjectNode, value: unknown): boolean {
    if (node.reshape) return true;
    if (!isRecord(value)) return false;
    const { absent, into } = node.options;
    const fields = modelFields(node);
    const mayHaveMore = !!into || (isPart && value === model);
    if (
      !mayHaveMore &&
      Object.keys(value).some((key) => !fields.has(key) && value[key] !== undefined)
    )
      return false;
    for (const [key, field] of fields) {
      const inner = readKey(value, key);
      if (inner === undefined && isConstant(field) && !converts(field.step as ConvertNode, inner))
        return false;
      if (inner === null && absent === 'null') continue;
      if (field.step && !mayReturn(field.step, inner)) return false;
    }
    return true;
  }

  function judge(node: Node, value: unknown): boolean {
    switch (node.kind) {
      case 'convert':
        return converts(node, value);
      case 'check':
        return passes(node, value, context);
      case 'object':
        return mayReturnObject(node, value);
      case 'each':
        return Array.isArray(value) && value.every((item) => mayReturn(node.step, item));
      case 'record':
        return isRecord(value) && Object.values(value).every((item) => mayReturn(node.step, item));
      case 'tuple':
        return (
          Array.isArray(value) &&
          value.length >= node.min &&
          value.every((item, index) => {
            const step = node.steps[index] ?? node.rest;
            return !!step && mayReturn(step, item);
          })
        );
      case 'otherKeys': {
        const others = isRecord(value) && node.othersIn(node, value);
        if (!others || Object.keys(others).length < Object.keys(value).length) return false;
        return mayReturn(node.step, value);
      }
      case 'presence':
      case 'fallback':
        if (value === null && node.kind === 'presence' && node.keepsNull) return true;
        return mayReturn(node.step, value) || mayMake(node.makeDefault, value);
      case 'pipe': {
        const last = node.steps.findLast(({ kind }) => kind !== 'check' && kind !== 'copy');
        if (value === null && last) return node.steps.some((step) => mayReturn(step, value));
        return last ? mayReturn(last, value) : node.steps.every((step) => mayReturn(step, value));
      }
      case 'annotated':
      case 'codec':
      case 'lazy':
      case 'named':
      case 'redacted':
      case 'variant':
      case 'when':
        return stepsOf(node).some((step) => mayReturn(step, value));
      case 'bound':
        return couldReturn(node.step, value, node.context, isPart && value === model, shared);
      case 'awaited':
      case 'call':
      case 'copy':
      case 'either':
      case 'load':
      case 'schema':
        return true;
    }
  }

  return mayReturn(branch, model);
}
