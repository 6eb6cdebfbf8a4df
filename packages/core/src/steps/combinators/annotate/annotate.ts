import { jsonFormOf } from '../../../contract/json-schema/parts/values';
import { isPlainObject } from '../../../engines/closures/property';
import { defineStep, malformed, stepBuilder } from '../../../parse/parts/scope';
import type { Piped } from '../../../types/combinators';
import type { Combined } from '../../../types/output';
import type { AnyStep } from '../../../types/rule';
import { wrap } from '../wrapper/wrapper';

/** JSON Schema draft 2020-12 keywords. Set one to `undefined` to remove it from the schema. */
export interface Annotations {
  readonly title?: string;
  readonly description?: string;
  /** Emitted as `example` or `examples`, whichever the target dialect supports. */
  readonly example?: unknown;
  readonly examples?: readonly unknown[];
  readonly deprecated?: boolean;
  readonly format?: string;
  readonly [keyword: string]: unknown;
}

/**
 * A step that has the type of `Inner` wherever it is used.
 * @tier compiler
 */
export type Annotated<Inner> = Inner extends Combined<unknown> ? Inner : Piped<readonly [Inner]>;

/**
 * Adds keywords to a step's JSON Schema. They are documentation only, and validate nothing.
 *
 * @example
 * mapper({ sku: annotate(string, { description: 'Stock keeping unit', example: 'A-100' }) });
 */
export const annotate = /* @__PURE__ */ stepBuilder(function annotate<const Inner extends AnyStep>(
  step: Inner,
  annotations: Annotations,
): NoInfer<Annotated<Inner>> {
  return defineStep<never>((scope, parseStep) => {
    if (!isPlainObject(annotations) || !jsonFormOf(annotations)) {
      malformed(scope.at, 'annotate needs an object of keywords that JSON can hold');
    }
    return wrap(parseStep(step, scope), { kind: 'annotated', annotations: { ...annotations } });
  });
});
