import { failThrown } from '../engine/attempt';
import { checkSource, firstPassOf } from '../engine/object';
import { FAILED } from '../engine/state';
import { linkUnknownKeys } from '../engine/unknown-keys';
import type { ObjectNode } from '../plan/nodes';
import { js, literal, type Code } from './code';
import { emitField } from './field';
import { emitResult, emitStore, type Slot } from './result';
import { resumeObject } from './resume';
import { emitAssign, type Site, type Unit } from './unit';

/** Each field takes a variable, and a function with more is slow to compile and deep on the stack. */
const MAX_FIELDS = 250;

/** The result of `into` is filled through its setters as the fields are read, by the closures. */
export function canDefineObject({ fields, options, reshape }: ObjectNode): boolean {
  return !options.into && !reshape && fields.length <= MAX_FIELDS;
}

function emitSourceCheck({ script }: Unit, { accepts }: ObjectNode): Code {
  if (accepts === 'anything') return js``;
  const ref = (constant: unknown): Code => script.constant(constant);
  const isOdd = js`typeof input !== 'object' || input === null || ${ref(Array.isArray)}(input) || typeof input.then === 'function'`;
  const check = js`${ref(checkSource)}(input, state, ${literal(accepts)})`;
  return js`if ((${isOdd}) && ${check} === ${ref(FAILED)}) return ${ref(FAILED)};`;
}

/** Defines a function that does what `linkObject` does, and in the same order. */
export function defineObject(unit: Unit, node: ObjectNode): Code {
  const { script } = unit;
  const ref = (constant: unknown): Code => script.constant(constant);
  const slots = node.fields.map((field) => ({ field, value: script.name() }));

  const variables: Code[] = [];
  const stage = (value: Code, emit: (site: Site) => Code): Code => {
    const done = literal(variables.push(js`, ${value}`));
    return js`${emit({ value, onFail: js`break stages;` })}\ndone = ${done};`;
  };
  const fieldStage = (slot: Slot): Code =>
    stage(slot.value, (site) => {
      const run = emitField(unit, slot.field, site, node.accepts !== 'anything');
      return slot.field.kind === 'read' ? run : js`${run} ${emitStore(unit, node, slot)}`;
    });

  const reads = slots.filter(({ field }) => field.kind === 'read').map(fieldStage);
  const checkKeys = linkUnknownKeys(node);
  const check = checkKeys
    ? stage(script.name(), (site) => emitAssign(script, site, js`${ref(checkKeys)}(input, state)`))
    : js``;
  const computations = slots.filter(({ field }) => field.kind === 'computed').map(fieldStage);

  return script.define(js`${emitSourceCheck(unit, node)}
    var mark = state.findings.length, done = 0, result${variables};
    try {
      stages: {
        ${reads}
        ${check}
        ${emitResult(unit, node, slots.slice(0, firstPassOf(node.fields).length))}
        ${computations}
        return result;
      }
    } catch (cause) {
      ${ref(failThrown)}(state, cause);
    }
    return ${ref(resumeObject(node, unit.closures))}(input, state, mark, done${variables});`);
}
