import { js, literal, type Code } from '../../../engines/codegen/code/code';
import { emitNeedsCare } from '../../../engines/codegen/code/source';
import {
  defineAsClosure,
  emitAssign,
  type CompilationUnit,
  type EmitTarget,
} from '../../../engines/codegen/code/unit';
import type { ObjectNode } from '../../../plan/nodes';
import type { Run } from '../../../plan/run';
import { failThrown } from '../../../engines/closures/attempt';
import { firstPassOf } from '../assemble';
import { linkUnknownKeys } from '../unknown-keys';
import { emitField } from './field';
import { emitResult, emitStore, type FieldVariable } from './result';
import { resumeObject } from './resume';

/** Each field needs a variable, and a larger function is slow to compile and uses too much stack. */
const MAX_FIELDS = 250;

/** Whether generated code supports this node. `into`, for one, needs closures to call setters in order. */
export function canDefineObject({ fields, checks, options, reshape }: ObjectNode): boolean {
  return (
    !options.into &&
    !reshape &&
    !checks?.length &&
    fields.length <= MAX_FIELDS &&
    !fields.some((field) => field.sharesGuard || field.isWithheld)
  );
}

/** Generated code only reads plain properties. Any other source is passed to the closures. */
function emitSourceCheck({ script, closures }: CompilationUnit, node: ObjectNode): Code {
  const runOther: Run = (source, state) => closures(node)(source, state);
  if (node.accepts === 'anything') {
    return js`if (typeof input === 'object' && typeof input?.then === 'function')
      return ${script.constant(runOther)}(input, state);`;
  }
  const isList = node.accepts === 'lists' ? js`` : js`${script.constant(Array.isArray)}(input) ||`;
  return js`if (typeof input !== 'object' || input === null || ${isList} typeof input.then === 'function' || ${emitNeedsCare(js`input`)})
    return ${script.constant(runOther)}(input, state);`;
}

/** The generated equivalent of `linkObject`, in the same order. `emitBuild` runs after the reads. */
export function defineObject(
  unit: CompilationUnit,
  node: ObjectNode,
  emitBuild = (slots: readonly FieldVariable[]): Code => emitResult(unit, node, slots),
): Code {
  if (!canDefineObject(node)) return defineAsClosure(unit, node);
  const { script } = unit;
  const ref = (constant: unknown): Code => script.constant(constant);
  const slots = node.fields.map((field) => ({ field, value: script.name() }));

  const variables: Code[] = [];
  const stage = (value: Code, emit: (target: EmitTarget) => Code): Code => {
    const done = literal(variables.push(js`, ${value}`));
    return js`${emit({ value, onFail: js`break stages;` })}\ndone = ${done};`;
  };
  const fieldStage = (slot: FieldVariable): Code =>
    stage(slot.value, (target) => {
      const run = emitField(unit, slot.field, target, node.accepts !== 'anything');
      return slot.field.kind === 'read' ? run : js`${run} ${emitStore(unit, node, slot)}`;
    });

  const reads = slots.filter(({ field }) => field.kind === 'read').map(fieldStage);
  const checkKeys = linkUnknownKeys(node);
  const check = checkKeys
    ? stage(script.name(), (target) =>
        emitAssign(script, target, js`${ref(checkKeys)}(input, state)`),
      )
    : js``;
  const computations = slots.filter(({ field }) => field.kind === 'computed').map(fieldStage);

  return script.define(js`${emitSourceCheck(unit, node)}
    var mark = state.findings.length, done = 0, result${variables};
    try {
      stages: {
        ${reads}
        ${check}
        ${emitBuild(slots.slice(0, firstPassOf(node.fields).length))}
        ${computations}
        return result;
      }
    } catch (cause) {
      ${ref(failThrown)}(state, cause);
    }
    return ${ref(resumeObject(node, unit.closures))}(input, state, mark, done${variables});`);
}
