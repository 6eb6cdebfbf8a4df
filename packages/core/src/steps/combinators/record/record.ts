import type { RecordNode, Resolve } from '../../../plan/nodes';
import { FAILED, type Run } from '../../../plan/run';
import { attempt } from '../../../engines/closures/attempt';
import { isQuery } from '../../../engines/closures/containers';
import { dataKeysOf } from '../../../engines/closures/data-keys';
import {
  failExpecting,
  failMissing,
  failWithPartial,
  mustStop,
  placeUnder,
} from '../../../engines/closures/fail';
import { settled } from '../../../engines/closures/promise';
import { writeKey, type Fields } from '../../../engines/closures/property';
import { runWith } from '../../../engines/closures/settings';
import { defineStep, inside, stepBuilder } from '../../../parse/parts/scope';
import type { RecordOf } from '../../../types/combinators';
import type { AnyStep } from '../../../types/rule';
import { abandonValues, dictionaryOf } from './dictionary';

function linkRecord({ step }: RecordNode, resolve: Resolve): Run {
  const run = resolve(step);
  const runOnQuery = runWith({ loneValueIsList: true }, run);
  return (source, state) => {
    const dictionary = dictionaryOf(settled(source));
    if (!dictionary) return failExpecting(state, 'a dictionary', source);
    const runValue = isQuery(source) ? runOnQuery : run;
    const runAt: Run = (key) => {
      const value = settled(dictionary[key as string]);
      return value === undefined && !step.acceptsMissing
        ? failMissing(state)
        : runValue(value, state);
    };

    const result: Fields = {};
    let mark = state.findings.length;
    let failed = false;
    for (const key of dataKeysOf(dictionary)) {
      let value = attempt(runAt, key, state);
      if (value === FAILED) {
        failed = true;
        value = state.partial;
        mark = placeUnder(state, mark, key);
      }
      if (value !== undefined) writeKey(result, key, value);
      if (mustStop(state)) {
        abandonValues(dictionary);
        break;
      }
    }
    return failed ? failWithPartial(state, result) : result;
  };
}

/**
 * Runs a step on every value of a dictionary (an object, an entity, a query or a Map). Keys stay as
 * they are.
 *
 * @example
 * mapper({ prices: record(number) })({ prices: { small: '2.50' } }); // { prices: { small: 2.5 } }
 */
export const record = /* @__PURE__ */ stepBuilder(function record<const Value extends AnyStep>(
  step: Value,
): RecordOf<Value> {
  return defineStep((scope, parseStep) => ({
    kind: 'record',
    step: parseStep(step, inside(scope)),
    link: linkRecord,
  }));
});
