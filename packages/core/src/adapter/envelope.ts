import { attempt } from '../engine/attempt';
import { failExpecting, failMissing, placeUnder } from '../engine/fail';
import { mapList } from '../engine/list';
import { isObject, writeKey, type Fields } from '../engine/property';
import { FAILED, type Run } from '../engine/state';
import type { Key } from '../errors/issue';
import type { Path } from '../plan/path';

/**
 * A copy of the envelope as it would be sent. Copying an instance's own keys instead would show
 * what its `toJSON` hides.
 */
function copyAsSent(envelope: Fields): unknown {
  const sent: unknown = typeof envelope.toJSON === 'function' ? envelope.toJSON() : envelope;
  if (Array.isArray(sent)) return [...sent];
  if (!isObject(sent)) return sent;
  const copy = { ...sent };
  // Left on the copy, it would be called again, and could give the unmapped part.
  if (typeof copy.toJSON === 'function') delete copy.toJSON;
  return copy;
}

function underKey(key: Key, run: Run, mayBeMissing: boolean | undefined): Run {
  return (envelope, state) => {
    if (envelope === null && mayBeMissing) return envelope;
    const copy = isObject(envelope) ? copyAsSent(envelope) : envelope;
    // A bare list would pass, unmapped, for an envelope that lacks an optional part.
    if (!isObject(copy) || (Array.isArray(copy) && !/^-?\d+$/.test(String(key)))) {
      return failExpecting(state, 'an envelope', envelope);
    }

    const place =
      Array.isArray(copy) && typeof key === 'number' && key < 0 ? copy.length + key : key;
    // Only an own key will do: behind a getter, the unmapped data sits under another name.
    const part = Object.hasOwn(copy, place) ? copy[place] : undefined;
    if (part === undefined && mayBeMissing && !(place in (envelope as Fields))) return copy;

    const mark = state.findings.length;
    const mapped = part === undefined ? failMissing(state) : attempt(run, part, state);
    if (mapped === FAILED) {
      placeUnder(state, mark, place);
      return FAILED;
    }
    writeKey(copy, place, mapped);
    return copy;
  };
}

/** Runs `run` on the part of an envelope at `path`, and keeps the rest. */
export function inEnvelope({ keys, items, omitsMissing }: Path, run: Run): Run {
  const runItem = items && inEnvelope(items, run);
  const runPart: Run = runItem ? (list, state) => mapList(list, state, runItem) : run;
  return keys.reduceRight((inner, key) => underKey(key, inner, omitsMissing), runPart);
}
