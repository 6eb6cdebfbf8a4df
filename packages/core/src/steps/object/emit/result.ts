import { mayBeAbsent } from '../../../plan/questions/absence';
import { isConditional } from '../../../plan/questions/fields';
import { js, literal, type Code } from '../../../engines/codegen/code/code';
import type { CompilationUnit } from '../../../engines/codegen/code/unit';
import type { Field } from '../../../plan/fields';
import type { ObjectNode } from '../../../plan/nodes';
import { HIDDEN } from '../../../plan/run';
import { writeKey } from '../../../engines/closures/property';
import { store } from '../assemble';

export interface FieldVariable {
  readonly field: Field;
  readonly value: Code;
}

function mayBeLeftOut(field: Field): boolean {
  return field.kind === 'read' && (isConditional(field) || mayBeAbsent(field.step));
}

/** Statements that build `result`: as one literal, unless a field turns out absent or hidden. */
export function emitResult(
  unit: CompilationUnit,
  node: ObjectNode,
  slots: readonly FieldVariable[],
): Code {
  const literalOf = (some: readonly FieldVariable[]): Code => {
    const entries = some.map(({ field, value }) =>
      // In an object literal, `__proto__` sets the prototype unless it is a computed key.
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

function isPresent({ script }: CompilationUnit, { field, value }: FieldVariable): Code {
  const isShown = isConditional(field) ? js` && ${value} !== ${script.constant(HIDDEN)}` : js``;
  return js`${value} !== undefined${isShown}`;
}

function emitWrite({ script }: CompilationUnit, { field, value }: FieldVariable): Code {
  return field.key === '__proto__'
    ? js`${script.constant(writeKey)}(result, ${literal(field.key)}, ${value});`
    : js`result[${literal(field.key)}] = ${value};`;
}

export function emitStore(
  unit: CompilationUnit,
  { options }: ObjectNode,
  slot: FieldVariable,
): Code {
  const ref = (constant: unknown): Code => unit.script.constant(constant);
  return js`if (${isPresent(unit, slot)}) ${emitWrite(unit, slot)}
    else ${ref(store)}(result, ${ref(slot.field)}, ${slot.value}, ${ref(options.absent)});`;
}
