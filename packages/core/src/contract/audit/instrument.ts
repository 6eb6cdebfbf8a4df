import type { ComputedField, Field, Predicate, ReadField } from '../../plan/fields';
import type { Node, ObjectNode, Resolve } from '../../plan/nodes';
import type { Path } from '../../plan/path';
import { FAILED, type FieldRun, type Run } from '../../plan/run';
import { attempt } from '../../engines/closures/attempt';
import { linkNode, resolverOf } from '../../engines/closures/link';
import { isObject, readKeys } from '../../engines/closures/property';
import { runWith } from '../../engines/closures/settings';
import { linkField } from '../../steps/object/field';
import { Failure } from '../../engines/async/pending/failure';
import { after, Pending } from '../../engines/async/pending/pending';
import { countingChosen } from './best-fit';
import { probeOf } from './probe';
import { isList } from './stand-in';

type LinkRead = (field: ReadField, resolve: Resolve) => FieldRun;

/** An async object passes copies of its fields to the synchronous linker. Probe them only once. */
type ProbedField = Field & { readonly isProbed?: true };

function isPresent(source: unknown, { keys, items }: Path): boolean {
  const value = readKeys(source, keys);
  if (!items) return value !== undefined;
  if (!isObject(value) || !isList(value)) return false;
  // An iterator can be read only once, and the mapper needs its items.
  if (!items.keys.length || 'next' in value) return true;
  for (const item of value) if (isPresent(item, items)) return true;
  return false;
}

/** An audit treats every field as visible. The predicate still runs, so that its reads count. */
function shown(isVisible: Predicate): Predicate {
  return (source, context) => {
    try {
      isVisible(source, context);
    } catch {
      // It may need a context, which the audit was not given.
    }
    return true;
  };
}

/** The report goes to logs, so an issue in a guarded field must not quote its value. */
function redacting(run: FieldRun): FieldRun {
  return (source, state, mapped) =>
    runWith({ redact: true }, (_, inner) => run(source, inner, mapped))(source, state);
}

export const linkTrying: LinkRead = (field, resolve) => {
  const run = linkField(field, resolve);
  return (source, state, mapped) => {
    for (const path of field.paths) probeOf(state).tried(path, isPresent(source, path));
    return run(source, state, mapped);
  };
};

function probed(given: ProbedField, linkRead: LinkRead): ProbedField {
  if (given.isProbed) return given;
  const isVisible = given.isVisible && shown(given.isVisible);
  const field = { ...given, isVisible, isOnRequest: false };
  if (field.kind === 'computed') return field.isVisible ? withRedactedFailure(field) : field;
  const link: ReadField['link'] = (_, resolve) => {
    const run = linkRead(field, resolve);
    return field.isVisible || field.mayWrite ? redacting(run) : run;
  };
  return { ...field, link, isProbed: true };
}

export function withProbedFields(node: ObjectNode, linkRead: LinkRead): ObjectNode {
  return { ...node, fields: node.fields.map((field) => probed(field, linkRead)) };
}

/** Hides the message that a guarded computed field throws, which could quote its value. */
function withRedactedFailure(field: ComputedField): ComputedField {
  const compute: ComputedField['compute'] = (mapped, source, context) => {
    try {
      return field.compute(mapped, source, context);
    } catch (cause) {
      throw new Error('the step failed', { cause });
    }
  };
  return { ...field, compute };
}

/** Discards the reads of an alternative that fails, since it did not map those fields. */
export function forgettingFailures(resolve: Resolve): Resolve {
  return (step) => {
    const run = resolve(step);
    return (value, state) => {
      const { watcher } = probeOf(state);
      const { mark } = watcher;
      const result = attempt(run, value, state);
      if (result === FAILED) watcher.forgetSince(mark);
      else if (result instanceof Pending) {
        // Other steps run while this one is pending, so its reads count only once it succeeds.
        const reads = watcher.forgetSince(mark);
        after(result, state, (outcome) => outcome instanceof Failure || watcher.recall(reads));
      }
      return result;
    };
  };
}

/** Tells the watcher about converted values, dictionaries and cached `lazy` results. */
export function watching({ kind }: Node, run: Run): Run {
  if (kind === 'convert')
    return (value, state) => run(probeOf(state).watcher.unwrapWhole(value), state);
  if (kind === 'record') {
    return (value, state) => {
      const location = probeOf(state).watcher.locationOf(value);
      if (location) location.isDictionary = true;
      return run(value, state);
    };
  }
  if (kind !== 'lazy') return run;
  return (value, state) => {
    if (!state.mayRetry) return run(value, state);
    const { watcher } = probeOf(state);
    const { mark } = watcher;
    watcher.holdsAll = true;
    const result = run(value, state);
    // A later alternative reuses this cached result, and does not read the value again.
    if (result !== FAILED) watcher.confirmSince(mark);
    return result;
  };
}

/** Links nodes as closures that report their reads to the state's probe. */
export function probedResolver(): Resolve {
  return resolverOf((node, resolve) => {
    if (node.kind === 'object') return linkNode(withProbedFields(node, linkTrying), resolve);
    if (node.kind === 'either' && node.fit) return linkNode(...countingChosen(node, resolve));
    const run = linkNode(node, node.kind === 'either' ? forgettingFailures(resolve) : resolve);
    return watching(node, run);
  });
}
