import { allKeys, keysReadAt } from '../../plan/questions/keys-read';
import type { Field } from '../../plan/fields';
import type { ObjectNode, ObjectOptions, Resolve } from '../../plan/nodes';
import { isWholeSource, type Path } from '../../plan/path';
import type { Run } from '../../plan/run';
import { hasEntries, isQuery, needsCare, type Container } from '../../engines/closures/containers';
import { failExpecting } from '../../engines/closures/fail';
import { settled, tagOf } from '../../engines/closures/promise';
import { isObject } from '../../engines/closures/property';
import { runWith } from '../../engines/closures/settings';
import { assemble } from './assemble';
import { linkField } from './field';
import { linkUnknownKeys } from './unknown-keys';

function pathsOf(fields: readonly Field[], found: Path[] = []): Path[] {
  for (const field of fields) {
    if (field.kind !== 'read') continue;
    const { paths, step } = field;
    if (step.kind === 'object' && paths.every(isWholeSource)) pathsOf(step.fields, found);
    else found.push(...paths);
  }
  return found;
}

function acceptedSources(paths: readonly Path[]): ObjectNode['accepts'] {
  if (paths.length && paths.every(isWholeSource)) return 'anything';
  const readsItems = paths.some(({ keys, items }) =>
    keys.length ? typeof keys[0] === 'number' : items,
  );
  return readsItems ? 'lists' : 'objects';
}

/** Detects a Date, Blob, ORM collection or the like, which optional rules would map to an empty model. */
function isNoRecord(source: Container, keysRead: ObjectNode['keysRead']): boolean {
  return (
    !!keysRead?.length &&
    !!(source.getTime || source.loadItems || tagOf(source)) &&
    !hasEntries(source) &&
    !keysRead.some((key) => key in source) &&
    (Symbol.iterator in source || !Object.keys(source).length)
  );
}

export function linkObject(node: ObjectNode, resolve: Resolve, build = assemble): Run {
  const { accepts, keysRead } = node;
  const link = (isPlain?: boolean): Run =>
    build(node, (field) => linkField(field, resolve, isPlain), linkUnknownKeys(node));
  const runPlain = link(true);
  let runOther: Run | undefined;

  return (source, state) => {
    // With optional rules, a forgotten `await` would produce an empty model.
    settled(source);
    const isRecord = isObject(source) && (accepts === 'lists' || !Array.isArray(source));
    if (isRecord && !needsCare(source)) return runPlain(source, state);
    if (accepts !== 'anything' && (!isRecord || isNoRecord(source as Container, keysRead))) {
      return failExpecting(state, 'an object', source);
    }
    runOther ??= link();
    return (isQuery(source) ? runWith({ loneValueIsList: true }, runOther) : runOther)(
      source,
      state,
    );
  };
}

export function objectNode(fields: readonly Field[], options: ObjectOptions): ObjectNode {
  const keysRead = allKeys(
    fields.flatMap((field) =>
      field.kind === 'read' ? field.paths.map((path) => keysReadAt(path, field.step)) : [],
    ),
  );
  const accepts = acceptedSources(pathsOf(fields));
  const blankIsNull = accepts !== 'anything';
  return { kind: 'object', fields, accepts, options, keysRead, blankIsNull, link: linkObject };
}
