import { jsonFormOf } from '../../../contract/json-schema/parts/values';
import { isPlainObject } from '../../../engines/closures/property';
import { defineStep, malformed, stepBuilder } from '../../../parse/parts/scope';
import type { Piped } from '../../../types/combinators';
import type { Combined } from '../../../types/output';
import type { AnyStep } from '../../../types/rule';
import { wrap } from '../wrapper/wrapper';

/** Keywords of JSON Schema draft 2020-12. One that is `undefined` is taken out of the schema. */
export interface Annotations {
  readonly title?: string;
  readonly description?: string;
  /** Written as `example` or as `examples`, whichever the target has. */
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
 * Adds keywords to a step's JSON Schema. They describe, and check nothing.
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
