import { allKeys, keysReadAt } from '../../analysis/keys-read';
import type { Field } from '../../plan/fields';
import type { ObjectNode, ObjectOptions, Resolve } from '../../plan/nodes';
import { isWholeSource, type Path } from '../../plan/path';
import { FAILED, isFailed, type Run, type State } from '../../plan/run';
import { failExpecting } from '../../runtime/fail';
import { unlessPromise } from '../../runtime/promise';
import { isObject } from '../../runtime/property';
import { assemble } from './assemble';
import { linkField } from './field';
import { linkUnknownKeys } from './unknown-keys';

function pathsOf(fields: readonly Field[]): Path[] {
  return fields.flatMap((field) => {
    if (field.kind !== 'read') return [];
    const { paths, step } = field;
    return step.kind === 'object' && paths.every(isWholeSource) ? pathsOf(step.fields) : paths;
  });
}

function acceptedSources(paths: readonly Path[]): ObjectNode['accepts'] {
  if (paths.length && paths.every(isWholeSource)) return 'anything';
  const readsItems = paths.some(({ keys, items }) =>
    keys.length ? typeof keys[0] === 'number' : items,
  );
  return readsItems ? 'lists' : 'objects';
}

/** A promise is refused too: with optional rules, a forgotten `await` would give an empty model. */
export function checkSource(
  source: unknown,
  state: State,
  accepts: ObjectNode['accepts'],
): unknown {
  if (accepts === 'anything') return source;
  return isObject(source) && (accepts === 'lists' || !Array.isArray(source))
    ? unlessPromise(source, state)
    : failExpecting(state, 'an object', source);
}

export function linkObject(node: ObjectNode, resolve: Resolve): Run {
  const { accepts } = node;
  const run = assemble(node, (field) => linkField(field, resolve), linkUnknownKeys(node));
  return (source, state) =>
    isFailed(checkSource(source, state, accepts)) ? FAILED : run(source, state);
}

export function objectNode(fields: readonly Field[], options: ObjectOptions): ObjectNode {
  const keysRead = allKeys(
    fields.flatMap((field) =>
      field.kind === 'read' ? field.paths.map((path) => keysReadAt(path, field.step)) : [],
    ),
  );
  const accepts = acceptedSources(pathsOf(fields));
  return { kind: 'object', fields, accepts, options, keysRead, link: linkObject };
}
