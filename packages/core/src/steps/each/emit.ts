import { js, type Code } from '../../code/code';
import { defineList } from '../../code/list';
import { emitRequired, required } from '../../code/required';
import { emitSettled, settlesItself } from '../../code/source';
import type { CompilationUnit } from '../../code/unit';
import type { EachNode } from '../../plan/nodes';

export function defineEach(unit: CompilationUnit, { step }: EachNode): Code {
  return defineList(
    unit,
    (target) =>
      js`${settlesItself(step) ? js`` : emitSettled(unit.script, target.value)} ${emitRequired(unit, step, target)}`,
    () => (step.takesMissing ? unit.closures(step) : required(unit.closures(step))),
  );
}
