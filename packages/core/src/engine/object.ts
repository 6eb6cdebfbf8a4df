import type { Field, ObjectNode, ObjectOptions, Resolve } from '../plan/nodes';
import { attempt, failThrown } from './attempt';
import { unlessPromise } from './call';
import { fail, failExpecting, failWithPartial, mustStop } from './fail';
import { HIDDEN, linkField, placeUnderField, type FieldRun } from './field';
import { isObject, writeKey, type Fields } from './property';
import { FAILED, type Run, type State } from './state';

interface LinkedField {
  readonly field: Field;
  readonly run: FieldRun;
}

/** A promise is refused too: with optional rules, a forgotten `await` would give an empty model. */
export function checkSource(
  source: unknown,
  state: State,
  accepts: ObjectNode['accepts'],
): unknown {
  if (accepts === 'anything') return source;
  return isObject(source) && (accepts === 'lists' || !Array.isArray(source))
    ? unlessPromise(source, state)
    : failExpecting(state, 'an object', source);
}

function instantiate(Target: new () => object): Fields {
  const instance = new Target() as Fields;
  // A declared class field starts as `undefined`, and would show where a field is absent or hidden.
  for (const key of Object.keys(instance)) if (instance[key] === undefined) delete instance[key];
  return instance;
}

function linkUnknownKeys({ keysRead, options }: ObjectNode): Run | undefined {
  const { unknownKeys = 'ignore', knownKeys = [] } = options;
  if (unknownKeys === 'ignore' || !keysRead) return undefined;
  const known = new Set([...keysRead, ...knownKeys]);

  return (source, state) => {
    const keys = isObject(source) ? Object.keys(source).filter((key) => !known.has(key)) : [];
    if (!keys.length) return undefined;
    if (unknownKeys !== 'error') return void unknownKeys(keys);
    for (const key of keys)
      fail(state, 'unknown_key', 'no rule reads this key', { sourcePath: [key] });
    return FAILED;
  };
}

function store(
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

export function linkObject(node: ObjectNode, resolve: Resolve): Run {
  const { fields, accepts } = node;
  const { absent, into } = node.options;
  const checkKeys = linkUnknownKeys(node);
  const linked = fields.map((field) => ({ field, run: linkField(field, resolve) }));
  const computed = linked.filter(({ field }) => field.kind === 'computed');
  // A computed field runs last, but holds its place among the keys from the start.
  const holdPlace: FieldRun = (_source, _state, result) => result;
  const firstPass = linked
    .slice(0, fields.findLastIndex(({ kind }) => kind === 'read') + 1)
    .map((entry) => (computed.includes(entry) ? { ...entry, run: holdPlace } : entry));

  const fill = (result: Fields, pass: LinkedField[], source: unknown, state: State): boolean => {
    let mark = state.findings.length;
    let ok = true;
    for (const { field, run } of pass) {
      let value: unknown;
      try {
        if (run !== holdPlace) {
          value = run(source, state, result);
          if (value !== FAILED) store(result, field, value, absent);
        } else if (!(into && field.key in result)) {
          // A member of the class has its place already, and may be a setter.
          writeKey(result, field.key, undefined);
        }
      } catch (cause) {
        value = failThrown(state, cause);
      }
      if (value !== FAILED) continue;
      ok = false;
      mark = placeUnderField(state, mark, field);
      if (state.partial !== undefined) writeKey(result, field.key, state.partial);
      if (mustStop(state)) break;
    }
    return ok;
  };

  return (source, state) => {
    if (checkSource(source, state, accepts) === FAILED) return FAILED;
    const result = into ? instantiate(into) : {};
    let ok = fill(result, firstPass, source, state);
    if (checkKeys && !mustStop(state) && attempt(checkKeys, source, state) === FAILED) ok = false;
    if (ok && fill(result, computed, source, state)) return result;

    for (const { field } of computed) {
      if (Object.getOwnPropertyDescriptor(result, field.key)?.value === undefined)
        delete result[field.key];
    }
    return failWithPartial(state, result);
  };
}
