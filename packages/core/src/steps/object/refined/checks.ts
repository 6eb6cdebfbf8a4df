import type { Field } from '../../../plan/fields';
import type { CheckedValue, FieldsCheck, ObjectNode } from '../../../plan/nodes';
import { FAILED, HIDDEN, type Failed, type Run, type State } from '../../../plan/run';
import { attempt } from '../../../engines/closures/attempt';
import { fail, failMissing, mustStop } from '../../../engines/closures/fail';
import { unlessPromise } from '../../../engines/closures/promise';
import type { Fields } from '../../../engines/closures/property';
import { store } from '../assemble';
import { placeUnderField } from '../field';

/** The field that produces a checked value. `extend` may have replaced the key's fields with one. */
function fieldOf({ fields }: ObjectNode, { key, rewrites }: CheckedValue): Field {
  const withKey = fields.filter((field) => field.key === key);
  return withKey[rewrites] ?? withKey.at(-1)!;
}

/** Reports each unsent field once, even if several checks need it. */
function failUnsent(unsent: readonly Field[], source: unknown, state: State): Failed {
  for (const field of unsent) {
    // With its entry gone, the field counts as one that has not run.
    if (!state.fieldLog!.values.delete(field)) continue;
    const mark = state.findings.length;
    failMissing(state, 'required together with a field that was sent');
    placeUnderField(state, mark, field, source);
  }
  return FAILED;
}

function linkCheck(node: ObjectNode, check: FieldsCheck): Run {
  const { predicate, message, reason, params, isPatch } = check;
  const inputs = check.values.map((value) => ({ ...value, field: fieldOf(node, value) }));
  const readOf = (key?: string): Field | undefined =>
    node.fields.find((field) => field.key === key);
  const at = readOf(check.at);
  const sendable = inputs
    .map(({ key }) => readOf(key)!)
    .filter((field) => field.kind === 'read' && field.isPatch);

  const test: Run = (model, state) => {
    const answer = unlessPromise(predicate(model as Fields, state.context), state);
    return answer || fail(state, 'invalid_value', message, { reason, params });
  };

  return (source, state) => {
    const { values } = state.fieldLog!;
    if (isPatch) {
      const unsent = sendable.filter((field) => values.get(field) === HIDDEN);
      if (unsent.length === sendable.length) return undefined;
      const wasSent = (field: Field): boolean => !unsent.includes(field) && values.has(field);
      if (unsent.length && sendable.some(wasSent)) return failUnsent(unsent, source, state);
    }

    const model: Fields = {};
    for (const { field, nullClears } of inputs) {
      const value = values.get(field);
      if (value === FAILED || !values.has(field)) return undefined;
      store(model, field, value === null && nullClears ? undefined : value, node.options.absent);
    }
    const mark = state.findings.length;
    if (attempt(test, model, state) !== FAILED) return undefined;
    if (at) placeUnderField(state, mark, at, source);
    return FAILED;
  };
}

function linkAll(node: ObjectNode, checks: readonly FieldsCheck[]): Run {
  const runs = checks.map((check) => linkCheck(node, check));
  return (source, state) => {
    let outcome: Failed | undefined;
    for (const run of runs) if (!mustStop(state) && run(source, state) === FAILED) outcome = FAILED;
    return outcome;
  };
}

/** Checks run as early as possible, so that computed fields never see values that a check rejects. */
export function linkChecks(node: ObjectNode): { afterReads: Run; afterComputed: Run } {
  const { checks = [] } = node;
  const late = checks.filter(({ values }) =>
    values.some((value) => fieldOf(node, value).kind === 'computed'),
  );
  const early = checks.filter((check) => !late.includes(check));
  return { afterReads: linkAll(node, early), afterComputed: linkAll(node, late) };
}
