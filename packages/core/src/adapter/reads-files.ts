import { parsePlan } from '../parse/parse';
import { someNode } from '../plan/questions/search';
import type { AnyStep } from '../types/rule';
import { ownerOf } from './prepare';

/**
 * Whether a step has a `file` at any depth. This resolves `lazy`, so call it when the first request
 * arrives, not where the step is defined.
 *
 * @tier adapter
 * @example
 * const contentType = readsFiles(toUpload) ? 'multipart/form-data' : 'application/json';
 */
export function readsFiles(step: AnyStep): boolean {
  const plan = parsePlan(ownerOf(step) ?? step);
  return someNode(plan, (node) => node.kind === 'convert' && node.name === 'file');
}
