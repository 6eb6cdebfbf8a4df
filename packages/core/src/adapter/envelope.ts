import type { Key } from '../errors/issue';
import type { Path } from '../plan/path';
import { FAILED, type Run, type State } from '../plan/run';
import { attempt } from '../engines/closures/attempt';
import { failExpecting, failMissing, placeUnder } from '../engines/closures/fail';
import { mapList } from '../engines/closures/list';
import { defineKey, isObject, type Fields } from '../engines/closures/property';
import { asSent, copyAsSent } from './as-sent';
import type { CheckBeside, CheckBesideAt } from './beside';

function placeOf(key: Key, copy: Fields): Key {
  return Array.isArray(copy) && typeof key === 'number' && key < 0 ? copy.length + key : key;
}

/** Own enumerable keys only: an inherited getter's unmapped data is sent under another key. */
function partAt(copy: Fields, place: Key): unknown {
  return Object.prototype.propertyIsEnumerable.call(copy, place) ? copy[place] : undefined;
}

function replacePart(copy: Fields, place: Key, run: Run, state: State): unknown {
  const part = partAt(copy, place);
  const mark = state.findings.length;
  const mapped = part === undefined ? failMissing(state) : attempt(run, part, state);
  if (mapped === FAILED) {
    placeUnder(state, mark, place);
    return FAILED;
  }
  defineKey(copy, place, mapped);
  return copy;
}

function underKey(key: Key, run: Run, mayBeMissing?: boolean, checkBeside?: CheckBeside): Run {
  return (envelope, state) => {
    if (envelope === null && mayBeMissing) return envelope;
    const sent = isObject(envelope) ? asSent(envelope) : envelope;
    // Otherwise an array would count as an envelope without its optional part, and go out unmapped.
    if (!isObject(sent) || (Array.isArray(sent) && !/^-?\d+$/.test(String(key)))) {
      return failExpecting(state, 'an envelope', envelope);
    }

    const copy = copyAsSent(envelope as Fields, sent);
    const place = placeOf(key, copy);
    if (checkBeside?.(copy, place, state) === FAILED) return FAILED;

    const isLeftOut =
      mayBeMissing && partAt(copy, place) === undefined && !(place in (envelope as Fields));
    return isLeftOut ? copy : replacePart(copy, place, run, state);
  };
}

/** Runs `run` on the part of an envelope at `path`, and keeps the rest. */
export function inEnvelope(
  { keys, items, omitsMissing }: Path,
  run: Run,
  checkAt?: CheckBesideAt,
  above: readonly Key[] = [],
): Run {
  const runItem = items && inEnvelope(items, run, checkAt, [...above, ...keys]);
  const runPart: Run = runItem ? (list, state) => mapList(list, state, runItem) : run;
  return keys.reduceRight(
    (inner, key, depth) =>
      underKey(key, inner, omitsMissing, checkAt?.([...above, ...keys.slice(0, depth)])),
    runPart,
  );
}

/** Maps the parts of a result of `inEnvelope` in place, so no getter or `toJSON` runs again. */
export function inCopiedEnvelope({ keys, items }: Path, run: Run): Run {
  const runItem = items && inCopiedEnvelope(items, run);
  const runPart: Run = runItem ? (list, state) => mapList(list, state, runItem) : run;
  return keys.reduceRight<Run>(
    (inner, key) => (envelope, state) => {
      if (envelope === null) return envelope;
      const copy = envelope as Fields;
      const place = placeOf(key, copy);
      return partAt(copy, place) === undefined ? copy : replacePart(copy, place, inner, state);
    },
    runPart,
  );
}
