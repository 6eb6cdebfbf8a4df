import type { State } from '../../plan/run';
import type { Recovered } from '../../plan/tolerance';

/** A recovered value that passes for a plain result, so that its list or union goes on as usual. */
class Box {
  readonly recovered: Recovered;

  constructor(recovered: Recovered) {
    this.recovered = recovered;
  }
}

export function box(recovered: Recovered, state: State): unknown {
  state.partial = undefined;
  return new Box(recovered);
}

export function contentOf(value: unknown): Recovered | undefined {
  return value instanceof Box ? value.recovered : undefined;
}
