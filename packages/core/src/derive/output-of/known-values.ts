import { someNode } from '../../plan/questions/search';
import type { ConvertNode } from '../../plan/converters';
import type { MakeDefault, Node } from '../../plan/nodes';
import { createState } from '../../plan/run';
import type { Choose } from '../../plan/trials';
import { attempt } from '../../engines/closures/attempt';
import { isBlank } from '../../engines/closures/blank';
import { linkPlan } from '../../engines/closures/link';
import { triesAllNode } from '../../steps/combinators/either/all';
import { isScalar } from '../../steps/converters/choice/choice';
import { listMembers, type Member } from '../../steps/converters/choice/members';
import { convertNode } from '../../steps/converters/convert/convert';
import { refuseInput } from '../../steps/converters/convert/refusal';
import { isSameModel, standsFor } from './same-model';

/**
 * Accepts one of `values` or the constant of `make`: as it is, as JSON, or as the text of a form's
 * control. Only the `listed` members appear in an issue, since a lookup's table may be private.
 */
export function choiceNode(
  values: readonly unknown[],
  make?: MakeDefault,
  listed?: readonly Member[],
): ConvertNode {
  const made = make ? [make()] : [];
  const choices = [...new Set([...values, ...made])].filter((value) => value != null);
  const exact = new Set<unknown>(choices);
  const target = listed ? `one of ${listMembers(listed)}` : 'a known value';
  const params = listed ? Object.freeze({ members: Object.freeze([...listed]) }) : {};
  const options = { members: choices as Member[] };

  return convertNode(
    { name: 'oneOf', options, choices, blankIsNull: !choices.some(isBlank) },
    (value, state) => {
      if (exact.has(value)) return value;
      const match =
        choices.find((choice) => standsFor(value, choice)) ??
        choices.find((choice) => isScalar(choice) && String(choice) === value);
      if (match !== undefined) return match === made[0] ? make!() : match;
      return refuseInput(state, 'invalid_value', value, target, undefined, 'not_a_member', params);
    },
  );
}

/** A function's result is not known beforehand, so it is called for a value that `step` cannot keep. */
function orResultOf(step: Node, make: MakeDefault): Node {
  const choose: Choose = (trials, value) => {
    const { result, findings } = trials[0]!;
    if (!findings && (typeof result !== 'string' || typeof value === 'string')) return trials;
    const made = make();
    return standsFor(value, made) ? [{ step, result: made }] : trials;
  };
  return triesAllNode([step], { choose, merges: false });
}

/** Makes `step` also accept a default or fallback that it would refuse or change. */
export function orDefault(step: Node, make?: MakeDefault): Node {
  if (!make?.isConstant) return make ? orResultOf(step, make) : step;
  const made = make();
  if (made == null) return step;
  // The target of a `lazy` step may be the one that is being built.
  const mayRun = !someNode(step, ({ kind }) => kind === 'lazy', ['lazy']);
  if (mayRun && isSameModel(attempt(linkPlan(step), made, createState()), made)) return step;

  // Unlike a plain `either`, it reports only the issues of `step`.
  const choose: Choose = (trials, value) => [standsFor(value, made) ? trials[0]! : trials.at(-1)!];
  return triesAllNode([choiceNode([], make), step], { choose, merges: false });
}
