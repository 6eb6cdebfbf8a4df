import { formatPath } from '../../errors/format';
import type { MakeDefault, Node } from '../../plan/nodes';
import { mapSteps, once } from '../../plan/rewrite';
import { createState, FAILED, type Run, type State } from '../../plan/run';
import { attempt } from '../../engines/closures/attempt';
import { failMissing } from '../../engines/closures/fail';
import { linkPlan } from '../../engines/closures/link';
import { isObject, isPlainObject } from '../../engines/closures/property';
import { checkNode } from '../../steps/combinators/check/node';
import { couldReturn } from '../../steps/combinators/either/could-return';
import { pipeNode } from '../../steps/combinators/pipe/node';
import { wrap } from '../../steps/combinators/wrapper/wrapper';
import { isMadeBy } from '../../steps/converters/convert/inverse';
import { isSameModel } from '../output-of/same-model';
import { reversePlan } from '../reverse/reverse-plan';
import { difference, REMOVE, type Change } from './change';

/** One place of the two models. */
export interface Edit {
  readonly before: unknown;
  readonly after: unknown;
  /** Where it is in the model. */
  readonly at: readonly string[];
  readonly state: State;
}

const OVERWRITES =
  "this fallback would overwrite the source's own value, since its list or text is replaced whole";

export function cannotUndo(at: readonly string[], cause?: unknown): never {
  const what = at.length ? `"${formatPath(at)}"` : 'the model';
  throw new TypeError(
    `Cannot patch ${what}: it changed, and its rule cannot be undone. Use codec(decode, encode)`,
    { cause },
  );
}

/** A fallback that no valid source maps to, so that it must stand for a value that was not understood. */
function standIn(node: Node): MakeDefault | undefined {
  if (node.kind === 'convert') {
    const make = node.makeFallback;
    return make && !node.choices!.some((choice) => isMadeBy(make, choice)) ? make : undefined;
  }
  if (node.kind !== 'fallback') return undefined;
  const made = node.makeDefault();
  return made == null || couldReturn(node.step, made, undefined) ? undefined : node.makeDefault;
}

/** A plan whose inverse refuses each stand-in, and is otherwise run only for its issues. */
function refusingStandIns(plan: Node): Node {
  return once((node, again) => {
    const make = standIn(node);
    const step = mapSteps(node, again);
    if (!make) return step;
    const check = checkNode((value) => !isMadeBy(make, value), OVERWRITES, {
      reason: 'unsendable',
    });
    const encode = pipeNode([{ ...check, acceptsMissing: true }, reversePlan(step, [])]);
    return wrap(step, { kind: 'codec', encode });
  })(plan);
}

function inverseRun(node: Node): Run {
  const inverse = reversePlan(node, []);
  const run = linkPlan(inverse);
  return (value, state) =>
    value === undefined && !inverse.acceptsMissing
      ? failMissing(state)
      : attempt(run, value, state);
}

const writers = /* @__PURE__ */ new WeakMap<Node, readonly [plain: Run, careful: Run]>();

function writersOf(node: Node, at: readonly string[]): readonly [plain: Run, careful: Run] {
  try {
    if (!writers.has(node))
      writers.set(node, [inverseRun(node), inverseRun(refusingStandIns(node))]);
  } catch (cause) {
    cannotUndo(at, cause);
  }
  return writers.get(node)!;
}

/**
 * The change to a value that is written back in one piece, as `reverse` writes it. With `isWhole`, the
 * source may not hold the old value, so the unchanged parts of an object are written too.
 */
export function writeWhole(node: Node, edit: Edit, isWhole?: boolean): Change {
  const { before, after, at, state } = edit;
  if (isSameModel(before, after)) return undefined;
  const [write, writeCarefully] = writersOf(node, at);
  const next = write(after, state);
  if (next === FAILED) return undefined;
  if (next === undefined && before != null) return REMOVE;
  const old = write(before, createState(state.context));
  if (isSameModel(old, next)) return undefined;

  if (isObject(before) && (isWhole || !isPlainObject(next))) {
    const trial = createState(state.context);
    writeCarefully(before, trial);
    const hadStandIn = trial.findings.some(({ text }) => text === OVERWRITES);
    if (hadStandIn && writeCarefully(after, state) === FAILED) return undefined;
  }
  return difference(old === FAILED ? undefined : old, next, isWhole);
}
