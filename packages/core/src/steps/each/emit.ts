import { js, type Code } from '../../code/code';
import { defineList } from '../../code/list';
import { emitRequired, required } from '../../code/required';
import { emitSettled, settlesItself } from '../../code/source';
import type { CompilationUnit } from '../../code/unit';
import type { EachNode } from '../../plan/nodes';
import { mapWithin } from './limits';

export function defineEach(unit: CompilationUnit, { step, limits }: EachNode): Code {
  const { script } = unit;
  const mapItems = defineList(
    unit,
    (target) =>
      js`${settlesItself(step) ? js`` : emitSettled(script, target.value)} ${emitRequired(unit, step, target)}`,
    () => (step.takesMissing ? unit.closures(step) : required(unit.closures(step))),
  );
  if (!limits) return mapItems;
  return script.define(
    js`return ${script.constant(mapWithin)}(${script.constant(limits)}, ${mapItems}, input, state);`,
  );
}
