import type { Key } from '../../errors/issue';
import { createState, FAILED, type Run, type State } from '../../plan/run';
import { attempt } from '../../engines/closures/attempt';
import { isBlank } from '../../engines/closures/blank';
import { fail } from '../../engines/closures/fail';
import { isObject, isPlainObject, readKey, readKeys } from '../../engines/closures/property';
import { isSame } from '../../steps/converters/convert/inverse';
import { isEmptyInput, readUpload } from '../../steps/converters/file/upload';
import { looksLikeList } from './flatten';
import { UNCHECKED } from './plans';

const CHANGED = 'the value would be read back as a different one';
const NOT_SENT = 'the value sends nothing, so the route would find it missing';
const EMPTY_LIST =
  'an empty list sends nothing, so it would not be read back; leave it out, or use split or withDefault(step, [])';

const isEmptyList = (value: unknown): boolean => Array.isArray(value) && !value.length;

const isAbsent = (value: unknown): boolean =>
  value == null ||
  isEmptyInput(value) ||
  (isPlainObject(value) && Object.values(value).every(isAbsent));

function refuse(state: State, path: readonly Key[], text: string): void {
  fail(state, 'invalid_value', text, { path, reason: 'unsendable' });
}

/** Whether a value that has no parts survives. Text arrives intact, so a change to it is the mapper's own. */
function survives(value: unknown, back: unknown): boolean {
  if (typeof value === 'string' && (typeof back === 'string' || isBlank(value))) return true;
  return value === back || isSame(value, back) || !!(readUpload(value) && readUpload(back));
}

/**
 * `back` is mapped from the entries. `direct` is mapped from the source before it became text: it
 * shows which keys of the model are written, and where `null` is a value of its own.
 */
function compare(value: unknown, back: unknown, direct: unknown, path: Key[], state: State): void {
  const compareAt = (key: Key): void =>
    compare(readKey(value, key), readKey(back, key), readKey(direct, key), [...path, key], state);

  if (back === UNCHECKED || value === undefined) return;
  if (value === null) {
    if (direct === null && back != null) refuse(state, path, CHANGED);
  } else if (looksLikeList(back)) {
    // No step has rebuilt this object, so the mapper does not say that it is one.
    refuse(state, path, 'an object whose keys are numbers would be read as a list; use record');
  } else if (isObject(value) && (isPlainObject(back) || (back == null && isPlainObject(direct)))) {
    Object.keys({ ...(back as object), ...(isPlainObject(direct) && direct) }).forEach(compareAt);
  } else if (Array.isArray(value) && Array.isArray(back) && value.length === back.length) {
    for (const index of value.keys()) compareAt(index);
  } else if (!survives(value, back)) refuse(state, path, isEmptyList(value) ? EMPTY_LIST : CHANGED);
}

/** Records an issue wherever a route that maps `received` would not get the model. */
export function readBack(
  read: Run,
  { model, source, received }: Record<'model' | 'source' | 'received', unknown>,
  state: State,
): void {
  const route = { ...createState(state.context), loneValueIsList: true };
  const back = attempt(read, received, route);
  if (back !== FAILED) {
    return compare(model, back, attempt(read, source, createState(state.context)), [], state);
  }

  for (const finding of route.findings) {
    const { code, path } = finding;
    const value = readKeys(model, path);
    if (code !== 'missing') state.findings.push(finding);
    // `null` is always left out. If the route requires the key, it says so itself.
    else if (!isAbsent(value)) refuse(state, path, isEmptyList(value) ? EMPTY_LIST : NOT_SENT);
  }
}
