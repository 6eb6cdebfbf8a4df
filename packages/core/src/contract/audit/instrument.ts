import type { Field, Predicate, ReadField } from '../../plan/fields';
import type { Node, ObjectNode, Resolve } from '../../plan/nodes';
import type { Path } from '../../plan/path';
import { FAILED, type Run } from '../../plan/run';
import { attempt } from '../../runtime/attempt';
import { linkNode, resolverOf } from '../../runtime/link';
import { readKeys } from '../../runtime/property';
import { linkField } from '../../steps/object/field';
import type { Watcher } from './watcher';

export interface Probe {
  readonly watcher: () => Watcher;
  /** A rule looked for its path, and found it or not. */
  readonly tried: (path: Path, isPresent: boolean) => void;
}

function isPresent(source: unknown, { keys, items }: Path): boolean {
  const value = readKeys(source, keys);
  if (!items) return value !== undefined;
  return (
    Array.isArray(value) && (!items.keys.length || value.some((item) => isPresent(item, items)))
  );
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

function probed(given: Field, probe: Probe): Field {
  const field = { ...given, isVisible: given.isVisible && shown(given.isVisible) };
  if (field.kind === 'computed') return field;
  const link: ReadField['link'] = (_, resolve) => {
    const run = linkField(field, resolve);
    return (source, state, mapped) => {
      for (const path of field.paths) probe.tried(path, isPresent(source, path));
      return run(source, state, mapped);
    };
  };
  return { ...field, link };
}

/** What an alternative read before it failed is not mapped by it. */
function forgettingFailures(resolve: Resolve, probe: Probe): Resolve {
  return (step) => {
    const run = resolve(step);
    return (value, state) => {
      const { reads } = probe.watcher();
      const mark = reads.length;
      const result = attempt(run, value, state);
      if (result === FAILED) reads.length = mark;
      return result;
    };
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
    if (node.kind !== 'record') return run;
    return (value, state) => {
      const location = probe.watcher().locationOf(value);
      if (location) location.isDictionary = true;
      return run(value, state);
    };
  })(plan);
}
