import type { Node, Resolve, WhenNode } from '../../../plan/nodes';
import type { Path } from '../../../plan/path';
import { FAILED, type Run } from '../../../plan/run';
import { unlessPromise } from '../../../engines/closures/promise';
import { readKeys } from '../../../engines/closures/property';
import { defineStep, stepBuilder } from '../../../parse/parts/scope';
import type { Branches } from '../../../types/combinators';
import type { WhenChoice } from '../../../types/branch-source';
import type { AnyStep, Callback } from '../../../types/rule';
import { keysReadWith, parseDiscriminator } from '../branches/discriminator';

type Expectation = string | number | boolean | bigint | null | undefined | Callback<boolean>;

function linkWhen({ path, test, matched, otherwise }: WhenNode, resolve: Resolve): Run {
  const runMatched = resolve(matched);
  const runOtherwise = resolve(otherwise);
  return (source, state) => {
    const answer = unlessPromise(test(readKeys(source, path.keys), state.context), state);
    if (answer === FAILED) return FAILED;
    return (answer ? runMatched : runOtherwise)(source, state);
  };
}

export function whenNode(
  path: Path,
  test: WhenNode['test'],
  matched: Node,
  otherwise: Node,
): WhenNode {
  const keysRead = keysReadWith(path, [matched, otherwise]);
  return { kind: 'when', path, test, matched, otherwise, keysRead, link: linkWhen };
}

/**
 * Runs `then` if the value at `path` equals `expected` (or passes it, if it is a predicate), and
 * `otherwise` if not.
 *
 * @example
 * const toOwner = mapper(when('type', 'Organization', toCompany, toPerson));
 */
export const when = /* @__PURE__ */ stepBuilder(function when<
  const Then extends AnyStep,
  const Otherwise extends AnyStep,
  const At extends string = string,
  const Expected extends Expectation = Expectation,
>(
  path: At,
  expected: Expected,
  then: Then,
  otherwise: Otherwise,
): NoInfer<Branches<Then | Otherwise, WhenChoice<At, Expected, Then, Otherwise>>> {
  return defineStep((scope, parseStep) => {
    const discriminator = parseDiscriminator(path, scope, parseStep);
    const matched = discriminator.parseBranch(then);
    const other = discriminator.parseBranch(otherwise);
    const test =
      typeof expected === 'function'
        ? (expected as Callback)
        : (value: unknown) => value === expected;
    const onlyCompares = typeof expected !== 'function';
    return { ...whenNode(discriminator.path, test, matched, other), onlyCompares };
  });
});
