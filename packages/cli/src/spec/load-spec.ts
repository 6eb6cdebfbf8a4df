import { CannotRun } from '../terminal/exit';
import { Documents } from './documents';
import type { Schema, Selection, Spec } from './model';
import { Reader } from './reader';

const MOST_HINTS = 10;
const simplify = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

function noSuchSchema(path: string, name: string, names: string[]): CannotRun {
  const near = names.filter((other) => simplify(other).includes(simplify(name)));
  const hints = near.length ? near.sort((a, b) => a.length - b.length) : names;
  const list = hints.slice(0, MOST_HINTS).join(', ') + (hints.length > MOST_HINTS ? ', …' : '');
  return new CannotRun(`${path} has no schema "${name}"${list ? `; it has ${list}` : ''}`);
}

/**
 * Reads the named schemas of an OpenAPI 3.0, 3.1 or Swagger 2 file. With `only`, it reads those and
 * what they refer to, and a fault elsewhere in the spec does no harm. Throws `CannotRun`.
 */
export async function loadSpec(
  path: string,
  selection: Selection | readonly string[] = {},
): Promise<Spec> {
  const only = Array.isArray(selection) ? selection : (selection as Selection).schemas;
  const documents = await Documents.read(path);
  const listed = [...documents.listed.keys()];
  const unlisted = only?.find((name) => !documents.listed.has(name));
  if (unlisted !== undefined) throw noSuchSchema(path, unlisted, listed);

  const reader = new Reader(documents);
  reader.readNamed(listed.filter((name) => only?.includes(name) ?? true));
  const names = [...listed.filter((name) => reader.schemas.has(name)), ...reader.schemas.keys()];
  return {
    schemas: new Map(names.map((name) => [name, reader.schemas.get(name) as Schema])),
    operations: [],
    warnings: [...reader.warnings.values()],
  };
}
