import type { AnyStep } from '../types/rule';
import { prepare } from './prepare';

/**
 * Whether a step is async: it has a `load` or an `awaited` at any depth, and needs `.async`. This
 * resolves `lazy`, so call it when the first value arrives, not where the step is defined.
 *
 * @tier adapter
 * @example
 * const body = waits(toPost) ? await mapBody.async(rows) : mapBody(rows);
 */
export function waits(step: AnyStep): boolean {
  return prepare(step).findPreload() !== undefined;
}
