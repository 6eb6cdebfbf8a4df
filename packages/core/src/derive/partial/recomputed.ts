import { quote } from '../../errors/format';
import { toIssue } from '../../errors/issue';
import { MappingError } from '../../errors/mapping-error';
import type { ComputedField } from '../../plan/fields';
import { isObject, type Fields } from '../../engines/closures/property';
import { neededPart } from '../../parse/parts/declared-needs';

/** A proxy of a patch that throws on reading a key that is absent, or may be sent only in part. */
function sentOnly(patch: unknown, merged?: ReadonlySet<string>): unknown {
  if (!isObject(patch)) return patch;
  return new Proxy(patch, {
    get(target, key) {
      const value: unknown = Reflect.get(target, key);
      if (typeof key === 'symbol' || (value !== undefined && !merged?.has(key))) return value;
      const text = `it is computed from ${quote(key)}, which the patch does not hold in full`;
      throw new MappingError([toIssue({ code: 'missing', path: [], sourcePath: [], text })]);
    },
  });
}

/**
 * A computation that replaces a field of the template, run only if that field was sent. `merged`
 * holds the keys of the objects that a patch may send in part.
 */
export function recomputed(
  { key, compute, needs }: ComputedField,
  merged: ReadonlySet<string>,
  keepsNull: boolean,
): ComputedField {
  return {
    kind: 'computed',
    key,
    needs: needs && [key, ...needs],
    compute(mapped, source, context) {
      const sent = (mapped as Record<string, unknown>)[key];
      // A `null` that unsets the field is skipped, since the computation does not expect it.
      if (sent === undefined || (sent === null && !keepsNull)) return sent;
      const model = sentOnly(mapped, merged) as Fields;
      return compute(needs ? neededPart(model, needs) : model, sentOnly(source), context);
    },
  };
}
