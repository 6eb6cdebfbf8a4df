import { isSpeculative } from '../../../plan/questions/fields';
import type { Field } from '../../../plan/fields';
import type { ObjectNode } from '../../../plan/nodes';
import { FAILED, HIDDEN, type FieldLog, type FieldRun } from '../../../plan/run';
import { attempt } from '../../../engines/closures/attempt';
import { failWithPartial } from '../../../engines/closures/fail';
import { defineKey, type Fields } from '../../../engines/closures/property';
import { instantiate, store } from '../assemble';
import { placeUnderField } from '../field';

/** Replaces each field whose findings were set aside with a getter that restores them when read. */
function trapReads(mapped: Fields, log: FieldLog): void {
  for (const [key, findings] of log.setAside) {
    Object.defineProperty(mapped, key, {
      enumerable: true,
      configurable: true,
      get() {
        log.touched.push(...findings);
        throw new Error(`the field ${key} did not map`);
      },
      set: (value: unknown) => defineKey(mapped, key, value),
    });
  }
  log.setAside.clear();
}

/** Runs a field and logs its value. A speculative field's findings count only if the field is read. */
export function logged(node: ObjectNode, field: Field, run: FieldRun): FieldRun {
  const setsAside = isSpeculative(node, field);
  return (source, state, mapped) => {
    const log = state.fieldLog!;
    const mark = state.findings.length;
    if (field.kind === 'computed') trapReads(mapped, log);
    const value = attempt(() => run(source, state, mapped), source, state);
    const causes = log.touched.splice(0);
    const hasFailed = value === FAILED || causes.length > 0;
    log.values.set(field, hasFailed ? FAILED : value);
    if (!hasFailed || state.halted) return value;

    // The computed field read a failed field, so its own findings are only a consequence.
    if (causes.length) state.findings.length = mark;
    if (!setsAside) {
      log.needed.push(...causes);
      return causes.length ? failWithPartial(state, undefined) : FAILED;
    }
    placeUnderField(state, mark, field, source);
    log.setAside.set(field.key, [...causes, ...state.findings.splice(mark)]);
    state.partial = undefined;
    return HIDDEN;
  };
}

/**
 * A new model with only these keys. Deleting the others is not enough: a class's setter may have
 * stored the value elsewhere. After a failure there is no `log`, and no setter runs.
 */
export function withOnly(
  { fields, options }: ObjectNode,
  keys: ReadonlySet<string>,
  mapped: Fields,
  log?: FieldLog,
): Fields {
  const model = options.into ? instantiate(options.into) : {};
  for (const key of keys) {
    const own = Object.getOwnPropertyDescriptor(mapped, key);
    if (own && 'value' in own) defineKey(model, key, own.value);
    else if (log) {
      const field = fields.findLast((other) => other.key === key && log.values.has(other));
      if (!field) continue;
      const value = log.values.get(field);
      // A field that was set aside keeps its getter.
      if (value === FAILED) Object.defineProperty(model, key, own!);
      else store(model, field, value, options.absent);
    }
  }
  return model;
}
