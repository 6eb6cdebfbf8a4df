import { accessSync, constants, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileError } from '../../files/file-error';
import { CannotRun } from '../../terminal/exit';
import { shown } from '../read/workspace';
import type { Change } from './changes';

/** Writes every change, or none: half a migration would not compile. */
export function writeChanges(changes: readonly Change[]): void {
  const undo: (() => void)[] = [];
  for (const { path, before, after } of changes) {
    try {
      if (before === undefined) {
        const made = mkdirSync(dirname(path), { recursive: true });
        undo.push(() => rmSync(made ?? path, { recursive: true, force: true }));
      } else {
        accessSync(path, constants.W_OK);
        if (readFileSync(path, 'utf8') !== before) {
          throw new CannotRun(`${shown(path)} changed during the run`);
        }
        undo.push(() => writeFileSync(path, before));
      }
      writeFileSync(path, after);
    } catch (error) {
      for (const restore of undo.reverse()) restore();
      throw fileError(error, 'write', shown(path));
    }
  }
}
