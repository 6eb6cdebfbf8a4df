import { failThrown } from '../engine/attempt';
import { failMissing } from '../engine/fail';
import { mapList } from '../engine/list';
import { FAILED, type Run, type State } from '../engine/state';
import type { EachNode } from '../plan/nodes';
import { js, type Code } from './code';
import { resumeList } from './resume';
import type { Unit } from './unit';

interface ItemStep {
  /** Statements that turn the variable `item` into its result. */
  readonly code: Code;
  /** The same as a closure. */
  readonly link: () => Run;
  readonly takesMissing?: boolean;
}

/** Defines a function that does what `mapList` does. */
export function defineList({ script }: Unit, { code, link, takesMissing }: ItemStep): Code {
  const ref = (value: unknown): Code => script.constant(value);
  let step: Run | undefined;
  const mapOther = (list: unknown, state: State): unknown =>
    mapList(list, state, (step ??= link()), takesMissing);
  const run = takesMissing
    ? code
    : js`if (item === undefined) item = ${ref(failMissing)}(state); else { ${code} }`;

  return script.define(js`
    if (!Array.isArray(input)) return ${ref(mapOther)}(input, state);
    const mark = state.findings.length, length = input.length, results = new Array(length);
    let index = 0;
    try {
      for (; index < length; index++) {
        let item = input[index];
        ${run}
        if (item === ${ref(FAILED)}) break;
        results[index] = item;
      }
      if (index === length) return results;
    } catch (cause) {
      ${ref(failThrown)}(state, cause);
    }
    return ${ref(resumeList(link, takesMissing))}(input, state, mark, results.slice(0, index));`);
}

export function defineEach(unit: Unit, { step }: EachNode): Code {
  const code = unit.step(step, js`item`);
  return defineList(unit, {
    code,
    link: () => unit.closures(step),
    takesMissing: step.takesMissing,
  });
}
