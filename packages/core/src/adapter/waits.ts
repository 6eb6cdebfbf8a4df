import type { AnyStep } from '../types/rule';
import { prepare } from './prepare';

/**
 * Whether a step has a `load` or an `awaited` at any depth, so that it must run through `.async`.
 * This follows `lazy`, so ask when the first value comes, not where the step is defined.
 *
 * @tier adapter
 * @example
 * const body = waits(toPost) ? await mapBody.async(rows) : mapBody(rows);
 */
export function waits(step: AnyStep): boolean {
  return prepare(step).findPreload() !== undefined;
}
