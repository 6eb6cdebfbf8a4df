import type { ComputedField, Field, Predicate, ReadField } from '../../plan/fields';
import type { Node, ObjectNode, Resolve } from '../../plan/nodes';
import type { Path } from '../../plan/path';
import { FAILED, type FieldRun, type Run } from '../../plan/run';
import { attempt } from '../../runtime/attempt';
import { linkNode, resolverOf } from '../../runtime/link';
import { isObject, readKeys } from '../../runtime/property';
import { runWith } from '../../runtime/settings';
import { linkField } from '../../steps/object/field';
import { isList } from './stand-in';
import type { Watcher } from './watcher';

export interface Probe {
  readonly watcher: () => Watcher;
  /** A rule looked for its path, and found it or not. */
  readonly tried: (path: Path, isPresent: boolean) => void;
}

function isPresent(source: unknown, { keys, items }: Path): boolean {
  const value = readKeys(source, keys);
  if (!items) return value !== undefined;
  if (!isObject(value) || !isList(value)) return false;
  // An iterator gives its items once, and those are for the mapper.
  if (!items.keys.length || 'next' in value) return true;
  for (const item of value) if (isPresent(item, items)) return true;
  return false;
}

/** An audit is about every viewer. The predicate still runs, since what it reads is used. */
function shown(isVisible: Predicate): Predicate {
  return (source, context) => {
    try {
      isVisible(source, context);
    } catch {
      // It may need a context, which an audit does not have.
    }
    return true;
  };
}

/** The report goes to logs, so an issue in a guarded field must not quote its value. */
function redacting(run: FieldRun): FieldRun {
  return (source, state, mapped) =>
    runWith({ redact: true }, (_, inner) => run(source, inner, mapped))(source, state);
}

function probed(given: Field, probe: Probe): Field {
  const field = { ...given, isVisible: given.isVisible && shown(given.isVisible) };
  if (field.kind === 'computed') return field.isVisible ? withRedactedFailure(field) : field;
  const link: ReadField['link'] = (_, resolve) => {
    const run = linkField(field, resolve);
    const trying: FieldRun = (source, state, mapped) => {
      for (const path of field.paths) probe.tried(path, isPresent(source, path));
      return run(source, state, mapped);
    };
    return field.isVisible || field.mayWrite ? redacting(trying) : trying;
  };
  return { ...field, link };
}

/** A computed field has no state of its own to redact. All that it can tell is in what it throws. */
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

/** What an alternative read before it failed is not mapped by it. */
function forgettingFailures(resolve: Resolve, probe: Probe): Resolve {
  return (step) => {
    const run = resolve(step);
    return (value, state) => {
      const { mark } = probe.watcher();
      const result = attempt(run, value, state);
      if (result === FAILED) probe.watcher().forgetSince(mark);
      return result;
    };
  };
}

/** Tells the watcher what it cannot learn from reads alone. */
function watching({ kind }: Node, run: Run, { watcher }: Probe): Run {
  if (kind === 'convert') return (value, state) => run(watcher().takeWhole(value), state);
  if (kind === 'record') {
    return (value, state) => {
      const location = watcher().locationOf(value);
      if (location) location.isDictionary = true;
      return run(value, state);
    };
  }
  if (kind !== 'lazy') return run;
  return (value, state) => {
    if (!state.mayRetry) return run(value, state);
    const { mark } = watcher();
    watcher().holdsAll = true;
    const result = run(value, state);
    // A later alternative is given this result, and does not read the value again.
    if (result !== FAILED) watcher().confirmSince(mark);
    return result;
  };
}

/** Links a plan as closures that tell `probe` what they do. */
export function linkProbed(plan: Node, probe: Probe): Run {
  return resolverOf((node, resolve) => {
    if (node.kind === 'object') {
      const copy: ObjectNode = {
        ...node,
        fields: node.fields.map((field) => probed(field, probe)),
      };
      return linkNode(copy, resolve);
    }
    const run = linkNode(
      node,
      node.kind === 'either' ? forgettingFailures(resolve, probe) : resolve,
    );
    return watching(node, run, probe);
  })(plan);
}
