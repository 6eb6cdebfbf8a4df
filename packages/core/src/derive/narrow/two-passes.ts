// `onRequest` fields must not change which branch wins, or whether `unique` passes. So such a step
// runs twice: first without them, to decide, and then only the winning branch, with them.
import { someNode } from '../../plan/questions/search';
import { hasRole } from '../../plan/questions/roles';
import type { EachNode, EitherNode, FallbackNode, Node, Resolve } from '../../plan/nodes';
import type { Run } from '../../plan/run';
import type { Choose, Fit, Trial } from '../../plan/trials';
import { writeKey, type Fields } from '../../engines/closures/property';
import { callNode } from '../../steps/combinators/call/call';
import { copyNode } from '../../steps/combinators/copy/copy';
import { pipeNode } from '../../steps/combinators/pipe/node';
import { hookNode, runOnCopy, type Hook, type LinkHook } from './hook';
import { KeptResults, type KeepingState } from './kept-results';
import { plansOfPasses } from './pass-plans';

interface TwoPassNode extends Hook {
  readonly request: object;
  /** From `tolerant`: rewrites the branch that the first pass chose. */
  readonly forSecondPass?: (step: Node) => Node;
}

/** What the first pass over one value leaves for the second. */
interface Decision {
  readonly source: unknown;
  readonly kept: KeptResults;
  /** The alternative of `either` that was tried last. */
  branch?: number;
  /** The branches that `bestFit` chose. */
  winners?: readonly Trial[];
}

interface DecidingState extends KeepingState {
  readonly decision: Decision;
}

interface Passes {
  readonly first: Node;
  /** Returns the function of the second pass, given the result of the first. */
  readonly second: (outcome: unknown, decision: Decision) => Run;
}

const USE_DEFAULT = /* @__PURE__ */ Symbol('default');
const SKIPPED = /* @__PURE__ */ Symbol('skipped');

/** Whether the node picks a branch by which steps succeed, or compares whole items (`unique`). */
export function isDecision(node: Node): boolean {
  return node.kind === 'each' ? !!node.limits?.unique : hasRole(node, 'decision');
}

/** Does not compare `link`, since `tolerant` would then bundle both passes. */
export function isTwoPass(node: Node): node is TwoPassNode {
  return node.kind === 'annotated' && 'request' in node;
}

/** Wraps a step in `around`, which can read and update the current decision. */
function deciding(
  node: Node,
  around: (run: Run, value: unknown, state: DecidingState) => unknown,
): Node {
  return hookNode(node, ({ step }, resolve) => {
    const run = resolve(step);
    return (value, state) => around(run, value, state as DecidingState);
  });
}

function passesOfEither(usual: EitherNode, full: EitherNode, resolve: Resolve): Passes {
  const steps = usual.steps.map((step, index) =>
    deciding(step, (run, value, state) => ((state.decision.branch = index), run(value, state))),
  );
  return { first: { ...usual, steps }, second: (_, { branch }) => resolve(full.steps[branch!]!) };
}

/** Each key keeps the branch that supplied it in the first pass, even if a better one now has it too. */
function merge(winners: readonly Trial[], results: readonly Fields[]): Fields {
  const model: Fields = {};
  const has = (fields: Fields, key: string): boolean =>
    Object.hasOwn(fields, key) && fields[key] !== undefined;
  results.forEach((result, index) => {
    for (const [key, value] of Object.entries(result)) {
      const supplier = winners.findIndex((winner) => has(winner.result as Fields, key));
      if (supplier < 0 ? !has(model, key) : supplier === index) writeKey(model, key, value);
    }
  });
  return model;
}

/** The second pass of a `bestFit` that merges. It runs the winners, and fails if one of them does. */
function mergeOfWinners(usual: EitherNode, full: EitherNode): Node {
  const steps = full.steps.map((step, index) =>
    deciding(step, (run, value, state) =>
      state.decision.winners!.some((winner) => winner.step === usual.steps[index])
        ? // `lazy` would share results between alternatives, and those would not be counted.
          runOnCopy({ alternatives: 0, mayRetry: false }, run, value, state)
        : SKIPPED,
    ),
  );
  const choose: Choose = (trials) => {
    const refusal = trials.find(({ findings }) => findings);
    const byStep = trials.map(
      ({ step, result }) => [usual.steps[steps.indexOf(step)], result] as const,
    );
    return [refusal ?? { step: steps[0]!, result: new Map(byStep) }];
  };
  const finish = deciding(copyNode(), (_, results, { decision: { winners = [] } }) =>
    merge(
      winners,
      winners.map(({ step }) => (results as Map<Node, Fields>).get(step)!),
    ),
  );
  return pipeNode([{ ...full, steps, fit: { choose, merges: true } }, finish]);
}

function passesOfBestFit(usual: EitherNode, fit: Fit, full: EitherNode, resolve: Resolve): Passes {
  const choose: Choose = (...given) => {
    const chosen = fit.choose(...given);
    return chosen[0]!.findings ? chosen : [{ step: chosen[0]!.step, result: chosen }];
  };
  const merging = mergeOfWinners(usual, full);
  const second: Passes['second'] = (outcome, decision) => {
    const [best, other] = (decision.winners = outcome as readonly Trial[]);
    return resolve(other ? merging : full.steps[usual.steps.indexOf(best!.step)]!);
  };
  return { first: { ...usual, fit: { ...fit, choose } }, second };
}

function passesOfFallback(usual: FallbackNode, full: FallbackNode, resolve: Resolve): Passes {
  const useDefault = callNode(() => full.makeDefault());
  return {
    first: { ...usual, makeDefault: () => USE_DEFAULT },
    second: (outcome) => resolve(outcome === USE_DEFAULT ? useDefault : full.step),
  };
}

/** `usual` is `full` without the fields that were asked for, so both are of one kind. */
function passesOf(usual: Node, full: Node, resolve: Resolve): Passes {
  if (usual.kind === 'fallback') return passesOfFallback(usual, full as FallbackNode, resolve);
  if (usual.kind === 'either') {
    return usual.fit
      ? passesOfBestFit(usual, usual.fit, full as EitherNode, resolve)
      : passesOfEither(usual, full as EitherNode, resolve);
  }
  const list: EachNode = { ...(full as EachNode), limits: undefined };
  return { first: usual, second: () => resolve(list) };
}

const linkTwoPasses: LinkHook = (node, resolve) => {
  const { step, request, forSecondPass = (plan) => plan } = node as TwoPassNode;
  const isAsked = (inner: Node): boolean =>
    inner.kind === 'object' && inner.fields.some((field) => field.requestedBy === request);
  if (!isDecision(step) || !someNode(step, isAsked)) return resolve(step);

  const { usual, full } = plansOfPasses(step, request);
  const { first, second } = passesOf(usual, full, (plan) => resolve(forSecondPass(plan)));
  const runSecond = hookNode(full, () => (outcome, state) => {
    const { decision } = state as DecidingState;
    const results = { keepIn: undefined, reuseFrom: decision.kept };
    return runOnCopy<KeepingState>(results, second(outcome, decision), decision.source, state);
  });
  const run = resolve(pipeNode([first, runSecond]));

  return (source, state) => {
    const kept = new KeptResults();
    return runOnCopy<DecidingState>(
      { decision: { source, kept }, keepIn: kept },
      run,
      source,
      state,
    );
  };
};

/** Makes a narrowed `either`, `bestFit`, `fallback` or unique list decide as the whole mapper does. */
export function inTwoPasses(decision: Node, request: object): Node {
  const node: TwoPassNode = { ...hookNode(decision, linkTwoPasses), request };
  return node;
}
