import { CannotRun } from '../terminal/exit';
import { Documents } from './documents';
import { findOperations, type FoundOperation } from './find-operations';
import type { Operation, Schema, Selection, Spec } from './model';
import { readCall, serverOf } from './read-call';
import { readOperation } from './read-operation';
import { Reader } from './reader';

const MOST_HINTS = 10;
const simplify = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

function notInSpec(path: string, what: string, name: string, names: string[]): CannotRun {
  const near = names.filter((other) => simplify(other).includes(simplify(name)));
  const hints = near.length ? near.sort((a, b) => a.length - b.length) : names;
  const list = hints.slice(0, MOST_HINTS).join(', ') + (hints.length > MOST_HINTS ? ', …' : '');
  return new CannotRun(`${path} has no ${what} "${name}"${list ? `; it has ${list}` : ''}`);
}

/** The names that `--operation` matches: the id, if any, and `GET /pets`. */
function namesOf({ heading: { operationId, method, path } }: FoundOperation): string[] {
  return [...(operationId === undefined ? [] : [operationId]), `${method.toUpperCase()} ${path}`];
}

function choose(path: string, all: FoundOperation[], selection: Selection): FoundOperation[] {
  const { operations = [], tags = [] } = selection;
  const unknown = operations.find((name) => !all.some((one) => namesOf(one).includes(name)));
  if (unknown !== undefined) {
    const names = all.flatMap((one) => namesOf(one).slice(0, 1));
    throw notInSpec(path, 'operation', unknown, names);
  }
  const allTags = new Set(all.flatMap(({ heading }) => heading.tags));
  const unknownTag = tags.find((tag) => !allTags.has(tag));
  if (unknownTag !== undefined) throw notInSpec(path, 'tag', unknownTag, [...allTags]);

  return all.filter(
    (one) =>
      namesOf(one).some((name) => operations.includes(name)) ||
      one.heading.tags.some((tag) => tags.includes(tag)),
  );
}

/**
 * Reads an OpenAPI 3.0, 3.1 or Swagger 2 file. With a selection, only that and its references are
 * read, so errors elsewhere in the spec are ignored. Throws `CannotRun`.
 */
export async function loadSpec(
  path: string,
  selection: Selection = {},
  { forClient = false } = {},
): Promise<Spec> {
  const { schemas = [] } = selection;
  const choosesOperations = Boolean(selection.operations?.length || selection.tags?.length);
  const readsAll = !schemas.length && !choosesOperations;

  const documents = await Documents.read(path);
  const listed = [...documents.listed.keys()];
  const unlisted = schemas.find((name) => !documents.listed.has(name));
  if (unlisted !== undefined) throw notInSpec(path, 'schema', unlisted, listed);

  // Read the named schemas first, so that files loaded for operations cannot claim their names.
  const reader = new Reader(documents);
  reader.readNamed(listed.filter((name) => readsAll || schemas.includes(name)));

  const operations: Operation[] = [];
  if (readsAll || choosesOperations) {
    const { found, warnings } = await findOperations(documents);
    for (const { place, message } of warnings) reader.warn(place, message);
    const chosen = readsAll ? found : choose(path, found, selection);
    for (const one of chosen) operations.push(await readOperation(reader, one));
    // Read last, so that the schemas which only a client needs change no other name.
    for (const [at, operation] of forClient ? operations.entries() : []) {
      operation.call = await readCall(reader, chosen[at] as FoundOperation, operation);
    }
  }
  const names = [...listed.filter((name) => reader.schemas.has(name)), ...reader.schemas.keys()];
  return {
    schemas: new Map(names.map((name) => [name, reader.schemas.get(name) as Schema])),
    operations,
    warnings: reader.warnings(),
    ...(forClient && { server: serverOf(reader) }),
  };
}
