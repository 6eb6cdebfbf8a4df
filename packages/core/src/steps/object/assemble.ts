import type { Field } from '../../plan/fields';
import type { ObjectNode, ObjectOptions } from '../../plan/nodes';
import { FAILED, HIDDEN, isFailed, type FieldRun, type Run, type State } from '../../plan/run';
import { attempt, failThrown } from '../../engines/closures/attempt';
import { failWithPartial, mustStop } from '../../engines/closures/fail';
import { defineKey, writeKey, type Fields } from '../../engines/closures/property';
import type { KeyLists } from '../../engines/closures/read';
import { placeUnderField } from './field';

/** A field in one pass over an object. Without `run`, it only reserves its position in the key order. */
interface LinkedField {
  readonly field: Field;
  readonly key: string;
  readonly run?: FieldRun;
}

export function instantiate(Target: new () => object): Fields {
  const instance = new Target() as Fields;
  // A declared class field starts as `undefined`, and would show where a field is absent or hidden.
  for (const key of Object.keys(instance)) if (instance[key] === undefined) delete instance[key];
  return instance;
}

export function store(
  result: Fields,
  field: Field,
  value: unknown,
  absent: ObjectOptions['absent'],
): void {
  if (value === undefined && absent === 'null') value = null;
  if (value !== HIDDEN && (value !== undefined || absent === 'undefined')) {
    writeKey(result, field.key, value);
  } else if (field.kind === 'computed') {
    delete result[field.key];
  }
}

/** The fields up to the last that reads the source. Computed ones among them only reserve their key. */
export function firstPassOf(fields: readonly Field[]): readonly Field[] {
  return fields.slice(0, fields.findLastIndex((field) => field.kind === 'read') + 1);
}

/** Builds the result from an accepted source: reads, then unknown keys, then computed fields. */
export function assemble(
  node: ObjectNode,
  runOf: (field: Field) => FieldRun,
  checkKeys?: Run,
): Run {
  const { absent, into } = node.options;
  const reading = firstPassOf(node.fields).map((field) => ({
    field,
    key: field.key,
    run: field.kind === 'read' ? runOf(field) : undefined,
  }));
  const computing = node.fields
    .filter((field) => field.kind === 'computed')
    .map((field) => ({ field, key: field.key, run: runOf(field) }));

  const fill = (result: Fields, pass: LinkedField[], source: unknown, state: State): boolean => {
    let mark = state.findings.length;
    let ok = true;
    let keyLists: KeyLists | undefined;
    for (let index = 0; index < pass.length; index++) {
      const { field, key, run } = pass[index]!;
      try {
        if (!run) {
          // A class member needs no reserved position, and may be a setter.
          if (!(into && key in result)) writeKey(result, key, undefined);
          continue;
        }
        const value = run(source, state, result);
        if (value !== undefined && typeof value !== 'symbol') writeKey(result, key, value);
        else if (value !== FAILED) store(result, field, value, absent);
        if (!isFailed(value)) continue;
      } catch (cause) {
        failThrown(state, cause);
      }
      ok = false;
      mark = placeUnderField(state, mark, field, source, (keyLists ??= new Map()));
      // Defined, not assigned, so that a class's setter never receives a partial value.
      if (state.partial !== undefined) defineKey(result, key, state.partial);
      if (mustStop(state)) break;
    }
    return ok;
  };

  return (source, state) => {
    const result = into ? instantiate(into) : {};
    let ok = fill(result, reading, source, state);
    if (checkKeys && !mustStop(state) && attempt(checkKeys, source, state) === FAILED) ok = false;
    if (ok && (!computing.length || fill(result, computing, source, state))) return result;

    for (const { field, key } of computing) {
      // Drop a value that a computed field would have overwritten: it may be the secret that it masks.
      const overwrites = node.fields.some((other) => other !== field && other.key === key);
      if (overwrites || Object.getOwnPropertyDescriptor(result, key)?.value === undefined) {
        delete result[key];
      }
    }
    return failWithPartial(state, result);
  };
}
