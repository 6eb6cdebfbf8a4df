import { HIDDEN } from '../engine/field';
import { store } from '../engine/object';
import { writeKey } from '../engine/property';
import type { Field, Node, ObjectNode } from '../plan/nodes';
import { js, literal, type Code } from './code';
import type { Unit } from './unit';

/** A field, and the variable that holds its value. */
export interface Slot {
  readonly field: Field;
  readonly value: Code;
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

function mayBeHidden(field: Field): boolean {
  return !!field.isVisible || (field.kind === 'read' && !!field.link);
}

function mayBeLeftOut(field: Field): boolean {
  return field.kind === 'read' && (mayBeHidden(field) || !alwaysGivesValue(field.step));
}

/** Statements that build `result`: as one literal, unless a field turns out absent or hidden. */
export function emitResult(unit: Unit, node: ObjectNode, slots: readonly Slot[]): Code {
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
  const isShown = mayBeHidden(field) ? js` && ${value} !== ${script.constant(HIDDEN)}` : js``;
  return js`${value} !== undefined${isShown}`;
}

function emitWrite({ script }: Unit, { field, value }: Slot): Code {
  return field.key === '__proto__'
    ? js`${script.constant(writeKey)}(result, ${literal(field.key)}, ${value});`
    : js`result[${literal(field.key)}] = ${value};`;
}

export function emitStore(unit: Unit, { options }: ObjectNode, slot: Slot): Code {
  const ref = (constant: unknown): Code => unit.script.constant(constant);
  return js`if (${isPresent(unit, slot)}) ${emitWrite(unit, slot)}
    else ${ref(store)}(result, ${ref(slot.field)}, ${slot.value}, ${ref(options.absent)});`;
}
