import type { Run, State } from '../../../plan/run';
import { failThrown } from '../../closures/attempt';
import { mapList } from '../../closures/list';
import { js, type Code } from './code';
import { resumeList } from './resume';
import type { CompilationUnit, EmitTarget } from './unit';

/**
 * Generates the equivalent of `mapList`. `emitItem` and `linkItem` build the same step, as
 * statements and as a closure. The statements must reject an item that is a promise.
 */
export function defineList(
  { script }: CompilationUnit,
  emitItem: (target: EmitTarget) => Code,
  linkItem: () => Run,
): Code {
  const ref = (value: unknown): Code => script.constant(value);
  let step: Run | undefined;
  const runItem: Run = (item, state) => (step ??= linkItem())(item, state);
  const mapOther = (list: unknown, state: State): unknown => mapList(list, state, runItem, true);

  return script.define(js`
    if (!${ref(Array.isArray)}(input)) return ${ref(mapOther)}(input, state);
    const mark = state.findings.length, length = input.length, results = new Array(length);
    let done = 0;
    try {
      items: {
        for (; done < length; done++) {
          let item = input[done];
          ${emitItem({ value: js`item`, onFail: js`break items;` })}
          results[done] = item;
        }
        return results;
      }
    } catch (cause) {
      ${ref(failThrown)}(state, cause);
    }
    return ${ref(resumeList(runItem))}(input, state, mark, done, results);`);
}
