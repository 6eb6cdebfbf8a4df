import type { Path } from '../../plan/path';
import type { Run, State } from '../../plan/run';
import { runWith, type RunSettings } from '../../engines/closures/settings';
import type { Watcher } from './watcher';

/** Records one sample's reads. It is kept in the state, since async samples run concurrently. */
export interface Probe {
  readonly watcher: Watcher;
  /** Called each time a rule looks up its path. */
  readonly tried: (path: Path, isPresent: boolean) => void;
}

export function probeOf(state: State): Probe {
  return (state as State & { probe: Probe }).probe;
}

export function runProbed(probe: Probe, run: Run): Run {
  return runWith({ probe } as RunSettings, run);
}
