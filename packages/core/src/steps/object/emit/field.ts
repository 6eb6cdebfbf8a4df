import { hasAlternatives } from '../../../plan/questions/fields';
import { js, type Code } from '../../../engines/codegen/code/code';
import { emitPath } from '../../../engines/codegen/code/path';
import { emitRequired } from '../../../engines/codegen/code/required';
import {
  emitAssign,
  type CompilationUnit,
  type EmitTarget,
} from '../../../engines/codegen/code/unit';
import type { Field } from '../../../plan/fields';
import { HIDDEN } from '../../../plan/run';
import { failReading, linkField, visibility } from '../field';

/** The generated equivalent of `linkField`. `isObject` means that `input` is known to be an object. */
export function emitField(
  unit: CompilationUnit,
  field: Field,
  target: EmitTarget,
  isObject: boolean,
): Code {
  const { script } = unit;
  const ref = (constant: unknown): Code => script.constant(constant);
  if (field.isOnRequest) return js`${target.value} = ${ref(HIDDEN)};`;
  if (field.kind === 'computed' || field.gathers || hasAlternatives(field) || field.link) {
    return emitAssign(
      script,
      target,
      js`${ref(linkField(field, unit.resolve))}(input, state, result)`,
    );
  }

  const path = field.paths[0]!;
  const onFail = path.items
    ? js`${ref(failReading)}(state, ${ref(field)}); ${target.onFail}`
    : js``;
  const read = js`${emitPath(unit, path, { name: js`input`, isObject }, { ...target, onFail }, field.step)}
    ${emitRequired(unit, field.step, target)}`;
  if (!field.isVisible) return read;
  return js`${emitAssign(script, target, js`${ref(visibility)}(${ref(field.isVisible)}, input, state)`)}
    if (${target.value} === true) { ${read} }`;
}
