import type { Path } from '../../plan/path';
import type { Run, State } from '../../plan/run';
import { runWith, type RunSettings } from '../../engines/closures/settings';
import type { Watcher } from './watcher';

/** What the steps tell about one sample. It travels in the state, since samples that wait run side by side. */
export interface Probe {
  readonly watcher: Watcher;
  /** A rule looked for its path, and found it or not. */
  readonly tried: (path: Path, isPresent: boolean) => void;
}

export function probeOf(state: State): Probe {
  return (state as State & { probe: Probe }).probe;
}

export function runProbed(probe: Probe, run: Run): Run {
  return runWith({ probe } as RunSettings, run);
}
