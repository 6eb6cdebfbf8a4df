import { mayBeAbsent } from '../../plan/questions/absence';
import { isConditional } from '../../plan/questions/fields';
import { js, literal, type Code } from '../../engines/codegen/code/code';
import type { CompilationUnit } from '../../engines/codegen/code/unit';
import type { ReadField } from '../../plan/fields';
import { HIDDEN } from '../../plan/run';
import { failThrown } from '../../engines/closures/attempt';
import { defineObject } from '../../steps/object/emit/object';
import type { FieldVariable } from '../../steps/object/emit/result';
import { emitObjectText, scalarPieces, type Entry } from './concatenate';
import { isScalar, keysInOrder, shapeOf } from './shape';
import { ShapeWriter } from './shape-writer';
import { isAlwaysDate, type TextObjectNode } from './one-pass-plan';

/** Statements that return the object's JSON, once every field's value is in its variable. */
function emitText(
  { script }: CompilationUnit,
  { original }: TextObjectNode,
  slots: readonly FieldVariable[],
): Code {
  const writer = new ShapeWriter(script);
  const statements: Code[] = [];

  const entryOf = (key: string, { field, value }: FieldVariable, read: ReadField): Entry => {
    const { step } = read;
    const isText = field.step !== step;
    const shape = shapeOf(step);
    if (isText && isAlwaysDate(read))
      return { key, pieces: scalarPieces(script, 'plainString', value) };
    if (!isConditional(field)) {
      if (isText && !mayBeAbsent(step)) return { key, pieces: [value] };
      if (!isText && shape.isCertain && isScalar(shape))
        return { key, pieces: scalarPieces(script, shape.kind, value) };
    }
    const text = script.name();
    const mapped = original.options.absent === 'null' ? js`${value} ?? null` : value;
    const written = isText
      ? js`${text} === ${script.constant(HIDDEN)} ? undefined : ${text}`
      : writer.emit(shape, text, literal(key));
    statements.push(js`let ${text} = ${mapped}; ${text} = ${written};`);
    return { key, optional: text };
  };

  const entries = keysInOrder(original).flatMap((key) => {
    const index = original.fields.findIndex((field) => field.key === key);
    const field = original.fields[index] as ReadField;
    return field.isOnRequest ? [] : [entryOf(key, slots[index]!, field)];
  });
  // A `toJSON` that throws is reported here: the closures only report errors from mapping a field.
  return js`try { ${statements} ${emitObjectText(script, entries)} }
    catch (cause) { return ${script.constant(failThrown)}(state, cause); }`;
}

/** Reads and validates the fields as `defineObject` does, but returns JSON instead of an object. */
export function defineTextObject(unit: CompilationUnit, node: TextObjectNode): Code {
  return defineObject(unit, node, (slots) => emitText(unit, node, slots));
}
