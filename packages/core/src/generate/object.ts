import { failThrown } from '../engine/attempt';
import { HIDDEN } from '../engine/field';
import { checkSource, firstPassOf, store } from '../engine/object';
import { writeKey } from '../engine/property';
import { FAILED } from '../engine/state';
import { linkUnknownKeys } from '../engine/unknown-keys';
import type { Field, Node, ObjectNode } from '../plan/nodes';
import { js, literal, type Code } from './code';
import { emitField } from './field';
import { resumeObject } from './resume';
import type { Unit } from './unit';

/** Each field takes a variable, and a function with more is slow to compile and deep on the stack. */
const MAX_FIELDS = 250;

interface Slot {
  readonly field: Field;
  readonly value: Code;
}

/** The result of `into` is filled through its setters as the fields are read, by the closures. */
export function canDefineObject({ fields, options }: ObjectNode): boolean {
  return !options.into && fields.length <= MAX_FIELDS;
}

function alwaysGivesValue(node: Node): boolean {
  switch (node.kind) {
    case 'copy':
    case 'each':
    case 'object':
    case 'record':
      return true;
    case 'convert':
      return node.name !== 'lookup' && !('fallback' in node.options);
    case 'mapper':
      return alwaysGivesValue(node.step);
    case 'presence':
      return !node.takesMissing && alwaysGivesValue(node.step);
    default:
      return false;
  }
}

function mayBeLeftOut(field: Field): boolean {
  return field.kind === 'read' && (!!field.isVisible || !alwaysGivesValue(field.step));
}

/** Statements that build `result`: as one literal, unless a field turns out absent or hidden. */
function emitResult(unit: Unit, node: ObjectNode, slots: readonly Slot[]): Code {
  const literalOf = (some: readonly Slot[]): Code => {
    const entries = some.map(({ field, value }) =>
      // Only as a computed key is `__proto__` a key like any other.
      field.key === '__proto__'
        ? js`[${literal(field.key)}]: ${value},`
        : js`${literal(field.key)}: ${value},`,
    );
    return js`result = { ${entries} };`;
  };
  const first = slots.findIndex(({ field }) => mayBeLeftOut(field));
  if (first < 0) return literalOf(slots);

  const present = slots
    .filter(({ field }) => mayBeLeftOut(field))
    .map((slot) => js`${isPresent(unit, slot)} &&`);
  const stores = slots
    .slice(first)
    .map((slot) =>
      mayBeLeftOut(slot.field) ? emitStore(unit, node, slot) : emitWrite(unit, slot),
    );
  return js`if (${present} true) ${literalOf(slots)} else { ${literalOf(slots.slice(0, first))} ${stores} }`;
}

function isPresent({ script }: Unit, { field, value }: Slot): Code {
  const isShown = field.isVisible ? js` && ${value} !== ${script.constant(HIDDEN)}` : js``;
  return js`${value} !== undefined${isShown}`;
}

function emitWrite({ script }: Unit, { field, value }: Slot): Code {
  return field.key === '__proto__'
    ? js`${script.constant(writeKey)}(result, ${literal(field.key)}, ${value});`
    : js`result[${literal(field.key)}] = ${value};`;
}

function emitStore(unit: Unit, { options }: ObjectNode, slot: Slot): Code {
  const ref = (constant: unknown): Code => unit.script.constant(constant);
  return js`if (${isPresent(unit, slot)}) ${emitWrite(unit, slot)}
    else ${ref(store)}(result, ${ref(slot.field)}, ${slot.value}, ${ref(options.absent)});`;
}

function emitSourceCheck({ script }: Unit, { accepts }: ObjectNode): Code {
  if (accepts === 'anything') return js``;
  const failed = script.constant(FAILED);
  return js`if (typeof input !== 'object' || input === null || Array.isArray(input) || typeof input.then === 'function') {
    if (${script.constant(checkSource)}(input, state, ${literal(accepts)}) === ${failed}) return ${failed};
  }`;
}

/** Defines a function that does what `linkObject` does, and in the same order. */
export function defineObject(unit: Unit, node: ObjectNode): Code {
  const { script } = unit;
  const ref = (constant: unknown): Code => script.constant(constant);
  const slots = node.fields.map((field) => ({ field, value: script.name() }));

  const values: Code[] = [];
  const stage = (value: Code, code: Code, then = js``): Code => {
    const done = literal(values.push(value));
    return js`${code}\nif (${value} === ${ref(FAILED)}) break stages; ${then} done = ${done};`;
  };
  const fieldStage = ({ field, value }: Slot, then?: Code): Code =>
    stage(value, emitField(unit, field, value, node.accepts !== 'anything'), then);

  const reads = slots.filter(({ field }) => field.kind === 'read').map((slot) => fieldStage(slot));
  const checkKeys = linkUnknownKeys(node);
  const checks = checkKeys
    ? [stage(js`checked`, js`checked = ${ref(checkKeys)}(input, state);`)]
    : [];
  const computations = slots
    .filter(({ field }) => field.kind === 'computed')
    .map((slot) => fieldStage(slot, emitStore(unit, node, slot)));
  const variables = values.map((value) => js`${value},`);

  return script.define(js`${emitSourceCheck(unit, node)}
    const mark = state.findings.length;
    let ${variables} result, done = 0;
    try {
      stages: {
        ${reads}
        ${checks}
        ${emitResult(unit, node, slots.slice(0, firstPassOf(node.fields).length))}
        ${computations}
        return result;
      }
    } catch (cause) {
      ${ref(failThrown)}(state, cause);
    }
    return ${ref(resumeObject(node, unit.closures))}(input, state, mark, [${variables}].slice(0, done));`);
}
