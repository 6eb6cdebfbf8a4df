import { leadingAwaited } from '../../plan/questions/leading-awaited';
import { stepsUpToLoad } from '../../plan/questions/returns-loaded';
import { linkAsyncNode, linkAsyncPlan } from '../../engines/async/link';
import type { ReadField } from '../../plan/fields';
import type { Node, Resolve } from '../../plan/nodes';
import type { Path } from '../../plan/path';
import type { FieldRun, Run } from '../../plan/run';
import { linkAsyncField } from '../../steps/object/async/field';
import { after, afterSuccess, Pending } from '../../engines/async/pending/pending';
import type { LinkAsync } from '../../engines/async/pending/state';
import { countingChosen } from './best-fit';
import {
  forgettingFailures,
  linkTrying,
  probedResolver,
  watching,
  withProbedFields,
} from './instrument';
import { probeOf, runProbed } from './probe';

function hasValue(found: unknown, { items }: Path): boolean {
  if (!items?.keys.length || !Array.isArray(found)) return found !== undefined;
  return found.some((item) => hasValue(item, items));
}

/** A path through promises is only known to exist once its step receives the resolved value. */
function linkAwaiting(field: ReadField, resolve: Resolve): FieldRun {
  const path = field.paths[0]!;
  const run = linkAsyncField(field, (step) => {
    const runStep = resolve(step);
    return (value, state) => {
      after(value, state, (found) => probeOf(state).tried(path, hasValue(found, path)));
      return runStep(value, state);
    };
  });
  return (source, state, mapped) => {
    probeOf(state).tried(path, false);
    return run(source, state, mapped);
  };
}

function linkRead(field: ReadField, resolve: Resolve): FieldRun {
  const awaitsPath = leadingAwaited(field.step) && !field.link && !field.gathers;
  const run =
    awaitsPath && field.paths.length === 1
      ? linkAwaiting(field, resolve)
      : linkTrying(field, resolve);
  return (source, state, mapped) => {
    const result = run(source, state, mapped);
    // Turn a rejection into an issue in this state, which redacts it if the field is guarded.
    return result instanceof Pending ? afterSuccess(result, state, (value) => value) : result;
  };
}

/** Paths that are found in a loaded row do not count as present in the sample. */
function outsideSample(run: Run): Run {
  return (value, state) => runProbed({ ...probeOf(state), tried: () => {} }, run)(value, state);
}

/** Unwraps a loader's key: a database driver needs the real ObjectId, not its stand-in. */
function withRealKey(run: Run): Run {
  return (key, state) => {
    const { watcher } = probeOf(state);
    const real = (part: unknown): unknown => watcher.unwrapWhole(part);
    return run(Array.isArray(key) ? Array.from(key, real) : real(key), state);
  };
}

function resolverWithin(node: Node, resolve: Resolve): Resolve {
  if (node.kind === 'either') return forgettingFailures(resolve);
  if (node.kind !== 'pipe') return resolve;
  const inSample = stepsUpToLoad(node.steps);
  const behindLoad = node.steps.slice(inSample.length);
  return (step) => (behindLoad.includes(step) ? outsideSample(resolve(step)) : resolve(step));
}

const link: LinkAsync<Node> = (node, linker) => {
  if (node.kind === 'object') return linkAsyncNode(withProbedFields(node, linkRead), linker);
  if (node.kind === 'either' && node.fit) {
    const [counting, resolve] = countingChosen(node, linker.resolve);
    return linkAsyncNode(counting, { ...linker, resolve });
  }
  const run = linkAsyncNode(node, { ...linker, resolve: resolverWithin(node, linker.resolve) });
  return node.kind === 'load' ? withRealKey(run) : watching(node, run);
};

/** Links an async plan whose steps report their reads to the state's probe. */
export function linkProbedAsync(plan: Node): Run {
  return linkAsyncPlan(plan, probedResolver(), link);
}
