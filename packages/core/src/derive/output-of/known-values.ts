import { someNode } from '../../plan/questions/search';
import type { ConvertNode } from '../../plan/converters';
import type { EitherNode, MakeDefault, Node, Resolve } from '../../plan/nodes';
import { createState, FAILED, type Run } from '../../plan/run';
import { attempt } from '../../engines/closures/attempt';
import { isBlank } from '../../engines/closures/blank';
import { linkPlan } from '../../engines/closures/link';
import { eitherNode } from '../../steps/combinators/either/either';
import { isScalar } from '../../steps/converters/choice/choice';
import { listMembers, type Member } from '../../steps/converters/choice/members';
import { convertNode } from '../../steps/converters/convert/convert';
import { refuseInput } from '../../steps/converters/convert/refusal';
import { hookNode } from '../narrow/hook';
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
  return hookNode(step, (node, resolve) => {
    const run = resolve(node.step);
    return (value, state) => {
      const mark = state.findings.length;
      const result = attempt(run, value, state);
      const isConverted = typeof result === 'string' && typeof value !== 'string';
      if (state.halted || (result !== FAILED && !isConverted)) return result;
      const made = make();
      if (!standsFor(value, made)) return result;
      state.findings.length = mark;
      return made;
    };
  });
}

/** Makes `step` also accept a default or fallback that it would refuse or change. */
export function orDefault(step: Node, make?: MakeDefault): Node {
  if (!make?.isConstant) return make ? orResultOf(step, make) : step;
  const made = make();
  if (made == null) return step;
  // The target of a `lazy` step, and the context of a check, are not available yet.
  const mayRun = !someNode(step, ({ kind }) => kind === 'lazy', ['lazy']);
  if (mayRun && isSameModel(attempt(linkPlan(step), made, createState()), made)) return step;

  // Unlike a plain `either`, it reports only the issues of `step`.
  const link = ({ steps }: EitherNode, resolve: Resolve): Run => {
    const [runDefault, run] = steps.map(resolve);
    return (value, state) => (standsFor(value, made) ? runDefault! : run!)(value, state);
  };
  return { ...eitherNode([choiceNode([], make), step]), link };
}
