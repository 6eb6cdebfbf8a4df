import { actionsOf, followsOptional, headOf } from '../../plan/questions/presence';
import { isCheck } from '../../plan/questions/checks';
import { isWrapper, type MakeDefault, type Node } from '../../plan/nodes';
import { stepsOf } from '../../plan/rewrite';

type Empties = readonly unknown[];

const isEmpty = (value: unknown): boolean => value == null;

/** A function is not called to find out. */
const madeBy = (make?: MakeDefault): Empties => (make?.isConstant ? [make()].filter(isEmpty) : []);

/** Which of `null` and `undefined` a step may return, if its input may be those of `given`. */
export function emptyResults(node: Node, given: Empties, seen: readonly Node[] = []): Empties {
  const of = (step: Node, input = given): Empties => emptyResults(step, input, seen);
  if (isWrapper(node)) return of(node.step);
  switch (node.kind) {
    case 'copy':
    case 'check':
      return given;
    case 'call':
      return node.shapedLike ? of(node.shapedLike) : [null, undefined];
    case 'load':
    case 'schema':
      return [null, undefined];
    case 'convert':
      if (node.name === 'json') return [null];
      return [...(node.choices ?? []).filter(isEmpty), ...madeBy(node.makeFallback)];
    case 'presence': {
      const { ifMissing, ifNull } = actionsOf(node);
      const results = { default: madeBy(node.makeDefault), omit: [undefined], keep: [null] };
      const passed = given.filter((value) => (value === null ? ifNull : ifMissing) === 'step');
      // Blank text counts as `null`, so that action applies even where `null` cannot arrive.
      const actions = given.includes(undefined) ? [ifMissing, ifNull] : [ifNull];
      return [
        ...actions.flatMap((action) => results[action as keyof typeof results] ?? []),
        ...of(node.step, passed),
      ];
    }
    case 'fallback': {
      const passed = given.filter((value) => value === null || node.step.acceptsMissing);
      return [...madeBy(node.makeDefault), ...of(node.step, passed)];
    }
    case 'pipe':
      return node.steps.reduce((input: Empties, step, index) => {
        const staysAbsent =
          input.includes(undefined) &&
          followsOptional(node, index) &&
          !(headOf(step) as { makeDefault?: MakeDefault }).makeDefault;
        return [...new Set(of(step, input)), ...(staysAbsent ? [undefined] : [])];
      }, given);
    case 'lazy': {
      if (seen.includes(node)) return [];
      const target = node.target();
      const passed = given.filter((value) => value === null || target.acceptsMissing);
      return emptyResults(target, passed, [...seen, node]);
    }
    case 'either':
    case 'variant':
    case 'when':
      return stepsOf(node).flatMap((branch) => of(branch));
    case 'otherKeys':
      return [undefined];
    case 'object':
      return node.reshape === 'spread' ? [null, undefined] : [];
    case 'each':
    case 'record':
    case 'tuple':
      return [];
  }
}

/** The default that a step returns, unchanged by later steps, when its input is missing. */
export function defaultOf(node: Node): MakeDefault | undefined {
  if (node.kind === 'presence' || node.kind === 'fallback')
    return node.makeDefault ?? defaultOf(node.step);
  if (node.kind === 'convert' && node.name === 'constant') return node.convert as MakeDefault;
  if (node.kind !== 'pipe') return isWrapper(node) ? defaultOf(node.step) : undefined;
  return defaultOf(node.steps.findLast((step) => !isCheck(step)) ?? node.steps[0]);
}
