// class-validator treats a list and a single value alike in two places, and clients may rely on it.
import { defineStep, inside, stepBuilder } from '../../parse/parts/scope';
import type { Run } from '../../plan/run';
import type { Annotated } from '../../steps/combinators/annotate/annotate';
import { eachNode } from '../../steps/combinators/each/each';
import type { Each } from '../../types/combinators';
import type { AnyStep } from '../../types/rule';
import { exactHook } from './exact-hook';

/**
 * Runs a step on each item of a list, or on a single value, which stays single. That is what
 * `{ each: true }` does without `@IsArray()`. Its type and its schema are those of the list.
 *
 * @example
 * mapper({ tags: oneOrMany(string.strict) })({ tags: 'a' }); // { tags: 'a' }
 */
export const oneOrMany = /* @__PURE__ */ stepBuilder(function oneOrMany<const Item extends AnyStep>(
  step: Item,
): Each<Item> {
  return defineStep((scope, parseStep) =>
    exactHook(eachNode(parseStep(step, inside(scope))), (node, resolve) => {
      const many = resolve(node.step);
      const one = node.step.kind === 'each' ? resolve(node.step.step) : many;
      return (value, state) => (Array.isArray(value) ? many : one)(value, state);
    }),
  );
});

/**
 * Runs a step on an object, or on each object in lists of any depth, as `@ValidateNested()` does.
 * Its type and its schema are those of one object.
 *
 * @example
 * mapper({ address: nested({ city: string }) })({ address: [] }); // { address: [] }
 */
export const nested = /* @__PURE__ */ stepBuilder(function nested<const Inner extends AnyStep>(
  step: Inner,
): NoInfer<Annotated<Inner>> {
  return defineStep<never>((scope, parseStep) =>
    exactHook(parseStep(step, scope), (node, resolve) => {
      const one = resolve(node.step);
      const run: Run = (value, state) => (Array.isArray(value) ? many : one)(value, state);
      const many = resolve(eachNode(exactHook(node.step, () => run)));
      return run;
    }),
  );
});
