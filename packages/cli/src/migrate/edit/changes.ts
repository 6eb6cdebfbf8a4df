import { readFileSync } from 'node:fs';
import { CannotRun } from '../../terminal/exit';
import type { Conversion } from '../decide/decide';
import type { Codebase } from '../read/codebase';
import { shown } from '../read/workspace';
import { updateImports } from './imports';
import { planEdits } from './plan-edits';
import { styleOf } from './style';
import { applyEdits, replacing } from './text-edits';

export interface Change {
  readonly path: string;
  /** Absent for a new file. */
  readonly before?: string;
  readonly after: string;
}

function readExactly(path: string): string {
  const bytes = readFileSync(path);
  const text = bytes.toString();
  if (!bytes.equals(Buffer.from(text))) throw new CannotRun(`${shown(path)} is not valid UTF-8`);
  return text;
}

/** The new text of each file that the conversions touch. Nothing is written. */
export async function changesFor(
  conversions: readonly Conversion[],
  codebase: Codebase,
): Promise<Change[]> {
  const changes: Change[] = [];
  for (const [file, { classes, edits, imports }] of planEdits(conversions, codebase)) {
    const { fileName: path, text } = file;
    const before = readExactly(path);
    const style = await styleOf(path, text);
    for (const { node, code } of classes) edits.push(replacing(node, await style.formatPart(code)));
    const options = codebase.optionsOf(path);
    const edited = updateImports(file, applyEdits(text, edits), imports, { style, options });
    const mark = before.startsWith('\uFEFF') ? '\uFEFF' : '';
    changes.push({ path, before, after: mark + (await style.formatFile(edited)) });
  }
  return changes.sort((one, other) => (one.path < other.path ? -1 : 1));
}
