import type { IssueParams, IssueReason } from '../../../errors/issue';

/** Why a value that was parsed is not allowed. */
export type Flaw = [hint?: string, reason?: IssueReason, params?: IssueParams];

/** Compares with inclusive limits. The issue shows each limit as `min` or `max`. */
export function rangeFlaw<Value>(
  value: Value,
  least: Value,
  most: Value,
  min: unknown = least,
  max: unknown = most,
): Flaw | undefined {
  if (value < least) return [`the minimum is ${min}`, 'too_small', { min }];
  if (value > most) return [`the maximum is ${max}`, 'too_large', { max }];
  return undefined;
}
