import { unlessPromise } from '../engine/call';
import { readKeys } from '../engine/property';
import { FAILED, type Run } from '../engine/state';
import type { Resolve, WhenNode } from '../plan/nodes';
import { defineStep } from '../template/scope';
import type { Branches } from '../types/combinators';
import type { AnyStep, Callback } from '../types/rule';
import { parseDiscriminator } from './discriminator';

function linkWhen({ path, test, matched, otherwise }: WhenNode, resolve: Resolve): Run {
  const runMatched = resolve(matched);
  const runOtherwise = resolve(otherwise);
  return (source, state) => {
    const answer = unlessPromise(test(readKeys(source, path.keys), state.context), state);
    if (answer === FAILED) return FAILED;
    return (answer ? runMatched : runOtherwise)(source, state);
  };
}

/**
 * Runs `then` if the value at `path` is `expected`, or passes it as a predicate; else `otherwise`.
 *
 * @example
 * const toOwner = mapper(when('type', 'Organization', toCompany, toPerson));
 */
export function when<const Then extends AnyStep, const Otherwise extends AnyStep>(
  path: string,
  expected: string | number | boolean | bigint | null | undefined | Callback<boolean>,
  then: Then,
  otherwise: Otherwise,
): NoInfer<Branches<Then | Otherwise>> {
  return defineStep((scope) => {
    const discriminator = parseDiscriminator(path, scope);
    const matched = discriminator.parseBranch(then);
    const other = discriminator.parseBranch(otherwise);
    return {
      kind: 'when',
      path: discriminator.path,
      test: typeof expected === 'function' ? expected : (value) => value === expected,
      matched,
      otherwise: other,
      keysRead: discriminator.keysReadWith([matched, other]),
      link: linkWhen,
    };
  });
}
