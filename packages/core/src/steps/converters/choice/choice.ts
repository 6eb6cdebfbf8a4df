import type { MakeDefault } from '../../../plan/nodes';
import { defaultMaker } from '../../../parse/parts/default-value';
import type { WithoutWidenedNull } from '../../../types/null-checks';
import type { Knows, Takes } from '../../../types/step';
import type { DriverNumber, Scalar } from '../../../types/accepted';

export interface FallbackOptions<Fallback = unknown> {
  /** The result for a value with no single match. A function is called each time. */
  readonly fallback: Fallback;
}

/** What a fallback adds to the result's type. */
export type Made<Fallback> = WithoutWidenedNull<
  Fallback extends () => infer Result ? Result : Fallback
>;

/** Tests for the key, because `undefined` is a valid fallback. */
export function fallbackMaker(options: Partial<FallbackOptions>): MakeDefault | undefined {
  return 'fallback' in options ? defaultMaker(options.fallback) : undefined;
}

export function isScalar(value: unknown): value is string | number | boolean | bigint {
  const type = typeof value;
  return type === 'string' || type === 'number' || type === 'boolean' || type === 'bigint';
}

/** The input of `oneOf` and `lookup`. With a fallback, it is not limited to the members. */
export type Chooses<Members, Fallback, Match extends 'exactly' | 'loosely'> = Takes<
  Scalar | DriverNumber
> &
  ([Fallback] extends [never] ? Knows<Members, Match> : unknown);
