import type { MakeDefault } from '../../../plan/nodes';
import type { Run } from '../../../plan/run';
import { isBlank } from '../../../engines/closures/blank';
import { stepBuilder } from '../../../parse/parts/scope';
import type { Scalar } from '../../../types/accepted';
import type { Converter, Knows, Takes } from '../../../types/step';
import {
  fallbackMaker,
  isScalar,
  type Chooses,
  type FallbackOptions,
  type Made,
} from '../choice/choice';
import { listMembers, looseSpelling, membersOf, type Member } from '../choice/members';
import { defineConverter } from '../convert/convert';
import { refuseInput } from '../convert/refusal';
import { withStrictForm } from '../convert/strict-form';
import { unwrapNumber } from '../convert/unwrap-number';

type Members = readonly Member[] | Readonly<Record<string, Member>>;

type MemberOf<Source> = Source extends readonly (infer Item)[] ? Item : Source[keyof Source];

const SEVERAL = 'it matches several; spell one exactly, or set { fallback }';

/** Returns the members that a value which is not itself a member may stand for. */
type Match = (value: Member | bigint) => Member[] | undefined;

function looseMatch(members: readonly Member[]): Match {
  const exact = new Set<unknown>(members);
  const loose = new Map<string, Member[]>();
  for (const member of members) {
    const spelling = looseSpelling(member);
    loose.set(spelling, [...(loose.get(spelling) ?? []), member]);
  }
  // The longest possible match has a separator after every letter. Longer text is skipped.
  const longest = members.reduce<number>(
    (most, member) => Math.max(most, String(member).length * 2),
    0,
  );
  const matchesOf = (text: string): Member[] | undefined =>
    text.length > longest ? undefined : loose.get(looseSpelling(text));
  const matchesOfTrimmed = (text: string): Member[] | undefined =>
    exact.has(text) ? [text] : matchesOf(text);
  return (value) => matchesOf(String(value)) ?? matchesOfTrimmed(String(value).trim());
}

/** Without `match`, this is the strict form. */
function createOneOf(
  members: readonly Member[],
  options: Partial<FallbackOptions>,
  match?: Match,
): Converter<unknown> {
  const exact = new Set<unknown>(members);
  const makeFallback = fallbackMaker(options);
  const target = `one of ${listMembers(members)}`;
  const params = Object.freeze({ members: Object.freeze([...members]) });

  const converting =
    (orElse?: MakeDefault): Run =>
    (value, state) => {
      if (exact.has(value)) return value;
      const read = match ? unwrapNumber(value) : value;
      if (!isScalar(read))
        return refuseInput(state, 'invalid_type', value, target, undefined, 'invalid_type', params);
      const matches = match?.(read);
      if (matches?.length === 1) return matches[0];
      if (orElse) return orElse();
      return matches
        ? refuseInput(state, 'ambiguous', value, target, SEVERAL, 'ambiguous', params)
        : refuseInput(state, 'invalid_value', value, target, undefined, 'not_a_member', params);
    };

  return defineConverter(
    {
      name: 'oneOf',
      options: { members },
      choices: members,
      makeFallback,
      convertWithoutFallback: makeFallback && converting(),
      blankIsNull: !!match && !members.some(isBlank),
    },
    converting(makeFallback),
  );
}

function buildOneOf<const Source extends Members, const Fallback = never>(
  values: Source,
  options?: FallbackOptions<Fallback>,
): NoInfer<
  Converter<MemberOf<Source> | Made<Fallback>> & Chooses<MemberOf<Source>, Fallback, 'loosely'>
>;
function buildOneOf(values: Members, options: Partial<FallbackOptions> = {}): Converter<unknown> {
  const members = membersOf(values);
  return withStrictForm(
    createOneOf(members, options, looseMatch(members)),
    createOneOf(members, options),
  );
}

function buildStrictOneOf<const Source extends Members, const Fallback = never>(
  values: Source,
  options?: FallbackOptions<Fallback>,
): NoInfer<
  Converter<MemberOf<Source> | Made<Fallback>> &
    ([Fallback] extends [never]
      ? Takes<MemberOf<Source>> & Knows<MemberOf<Source>, 'exactly'>
      : Takes<Scalar>)
>;
function buildStrictOneOf(
  values: Members,
  options: Partial<FallbackOptions> = {},
): Converter<unknown> {
  return createOneOf(membersOf(values), options);
}

/**
 * Returns the matching member of a list or an enum. An exact match wins; otherwise case, outer spaces
 * and a space, `_` or `-` between letters are ignored.
 *
 * @example
 * oneOf(['open', 'in_progress'])('inProgress'); // 'in_progress'
 * oneOf(['open', 'closed'], { fallback: 'other' })('draft'); // 'other'
 */
export const oneOf = /* @__PURE__ */ Object.assign(/* @__PURE__ */ stepBuilder(buildOneOf), {
  /** Accepts only a member itself: neither `'OPEN'` for `'open'`, nor `'1'` for `1`. */
  strict: /* @__PURE__ */ stepBuilder(buildStrictOneOf),
});
