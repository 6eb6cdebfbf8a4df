import { js, type Code } from '../../../engines/codegen/code/code';
import { defineList } from '../../../engines/codegen/code/list';
import { emitRequired, required } from '../../../engines/codegen/code/required';
import { emitSettled, settlesItself } from '../../../engines/codegen/code/source';
import type { CompilationUnit } from '../../../engines/codegen/code/unit';
import type { EachNode } from '../../../plan/nodes';
import { mapWithin } from './limits';

export function defineEach(unit: CompilationUnit, { step, limits }: EachNode): Code {
  const { script } = unit;
  const mapItems = defineList(
    unit,
    (target) =>
      js`${settlesItself(step) ? js`` : emitSettled(script, target.value)} ${emitRequired(unit, step, target)}`,
    () => (step.acceptsMissing ? unit.closures(step) : required(unit.closures(step))),
  );
  if (!limits) return mapItems;
  return script.define(
    js`return ${script.constant(mapWithin)}(${script.constant(limits)}, ${mapItems}, input, state);`,
  );
}
