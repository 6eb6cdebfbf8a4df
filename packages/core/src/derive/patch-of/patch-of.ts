import { withKeysExcluded } from '../../plan/questions/other-keys';
import { createState } from '../../plan/run';
import { toError } from '../../engines/closures/fail';
import { parsePlan } from '../../parse/parse';
import type { MappedModel, SourcePatch } from '../../types/derived/output-of';
import type { MapperLike } from '../../types/tolerant';
import { Merge, toPatch } from './change';
import { compare } from './compare';

/**
 * The JSON Merge Patch, in the source's keys, of only what changed between two models. A cleared
 * field is `null`, and a list is replaced whole. Throws a `MappingError` for a change that cannot or
 * may not be written.
 *
 * @example
 * const patch = patchOf(toUser, user, { ...user, firstName: 'Ada' }); // { first_name: 'Ada' }
 * const body = applyPatch(structuredClone(raw), patch); // for a PUT
 */
export function patchOf<Mapping extends MapperLike>(
  mapper: Mapping,
  before: NoInfer<MappedModel<Mapping>>,
  after: NoInfer<MappedModel<Mapping>>,
): NoInfer<SourcePatch<Mapping>> {
  const state = createState();
  const change = compare(withKeysExcluded(parsePlan(mapper)), { before, after, at: [], state });
  if (state.findings.length) throw toError(state);
  return toPatch(change === undefined ? new Merge() : change) as never;
}
