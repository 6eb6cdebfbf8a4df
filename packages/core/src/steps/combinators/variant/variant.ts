import { guardedPlaces } from '../../../plan/questions/guarded-places';
import { cut, describe, quote } from '../../../errors/format';
import type { Resolve, VariantNode } from '../../../plan/nodes';
import { stepsOf } from '../../../plan/rewrite';
import { FAILED, type Run } from '../../../plan/run';
import { fail, failExpecting, failMissing } from '../../../engines/closures/fail';
import { isObject, isPlainObject, readKeys } from '../../../engines/closures/property';
import { whyMissing } from '../../../engines/closures/read';
import { isGuardedKey } from '../../../parse/parts/guarded-keys';
import { defineStep, malformed, stepBuilder, type Scope } from '../../../parse/parts/scope';
import type { Branches } from '../../../types/combinators';
import type { VariantChoice } from '../../../types/branch-source';
import type { AnyStep } from '../../../types/rule';
import { keysReadWith, parseDiscriminator } from '../branches/discriminator';

const TAG_TYPES = ['string', 'number', 'boolean', 'bigint'];

/** Whether `visibleIf` guards the discriminator, in the template around the variant or in a case. */
function hidesTag(node: VariantNode, scope: Scope): boolean {
  const { keys } = node.path;
  return (
    keys.some((key) => isGuardedKey(scope, key)) ||
    stepsOf(node)
      .flatMap((branch) => guardedPlaces(branch))
      .some((place) => place.keys.every((key, depth) => key === keys[depth]))
  );
}

function linkVariant(node: VariantNode, resolve: Resolve, scope: Scope): Run {
  const { path, cases, otherwise } = node;
  let isHidden: boolean | undefined;
  const runs = new Map([...cases].map(([tag, node]) => [tag, resolve(node)]));
  const runOtherwise = otherwise && resolve(otherwise);
  const members = Object.freeze([...cases.keys()]);
  const expected = cut(members.map(quote).join(', '), 400);
  // The params name the cases only if its message names them all.
  const showsAll = expected === members.map((tag) => JSON.stringify(tag)).join(', ');

  return (source, state) => {
    const tag = readKeys(source, path.keys);
    const run = (TAG_TYPES.includes(typeof tag) && runs.get(String(tag))) || runOtherwise;
    if (run) return run(source, state);
    if (path.keys.length && !isObject(source)) return failExpecting(state, 'an object', source);

    const mark = state.findings.length;
    if (tag === undefined) failMissing(state, whyMissing(source, path.keys));
    else
      fail(
        state,
        'invalid_value',
        `expected one of ${expected}, got ${describe(tag, state.redact || (isHidden ??= hidesTag(node, scope)))}`,
        { reason: 'not_a_member', params: showsAll ? { members } : {} },
      );
    for (const finding of state.findings.slice(mark)) finding.sourcePath = path.keys;
    return FAILED;
  };
}

/**
 * Picks a step by the value at `path`. The result type is the union of the cases. `otherwise` handles
 * any other value, including a missing one.
 *
 * @example
 * const toPayment = mapper(variant('method', { card: toCard, bank: toTransfer }));
 */
export const variant = /* @__PURE__ */ stepBuilder(function variant<
  const Cases extends Readonly<Record<string, AnyStep>>,
  const Otherwise extends AnyStep = never,
  const Path extends string = string,
>(
  path: Path,
  cases: Cases,
  otherwise?: Otherwise,
): NoInfer<Branches<Cases[keyof Cases] | Otherwise, VariantChoice<Path, Cases, Otherwise>>> {
  return defineStep((scope, parseStep) => {
    if (!isPlainObject(cases))
      malformed(scope.at, 'variant needs an object with a step for each case');
    const discriminator = parseDiscriminator(path, scope, parseStep);
    const { parseBranch } = discriminator;
    const nodes = new Map(Object.entries(cases).map(([tag, step]) => [tag, parseBranch(step)]));
    const other = otherwise === undefined ? [] : [parseBranch(otherwise)];
    return {
      kind: 'variant',
      path: discriminator.path,
      cases: nodes,
      otherwise: other[0],
      keysRead: keysReadWith(discriminator.path, [...nodes.values(), ...other]),
      link: (node: VariantNode, resolve: Resolve) => linkVariant(node, resolve, scope),
    };
  });
});
