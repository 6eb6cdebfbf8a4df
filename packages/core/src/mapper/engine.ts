import { withKeysExcluded } from '../plan/questions/other-keys';
import { compile } from '../engines/codegen/compile';
import type { Node } from '../plan/nodes';
import type { Run } from '../plan/run';
import { linkPlan } from '../engines/closures/link';
import type { EngineName } from '../types/mapper';

/** Runs one plan. It starts with closures, which are cheap to build, and compiles once the plan is hot. */
export interface Engine {
  /** Reading this compiles the plan at once, as that is the only way to know whether compiling works. */
  readonly name: EngineName;
  readonly run: Run;
  /** The final function, once the engine is chosen. Calling it skips the run counter in `run`. */
  readonly settled?: Run;
}

/** Generating a plan's code takes about as long as this many runs of its closures. */
export const RUNS_BEFORE_COMPILING = 100;

export interface Settings {
  /** `false` keeps remold from ever calling `new Function`. */
  readonly compile?: boolean;
}

// On the global object, so that the setting holds for both the ESM and the CommonJS copy.
const COMPILE = /* @__PURE__ */ Symbol.for('remold.compile');
type Global = { [COMPILE]?: boolean };

/**
 * Sets how mappers run from now on. A mapper that was already used keeps its engine.
 *
 * @example
 * configure({ compile: false }); // at start-up
 */
export function configure(settings: Settings): void {
  if (settings.compile !== undefined) (globalThis as Global)[COMPILE] = Boolean(settings.compile);
}

export function mayCompile(): boolean {
  return (globalThis as Global)[COMPILE] !== false;
}

class TieredEngine implements Engine {
  run: Run;
  settled: Run | undefined;
  readonly #plan: Node;
  #closures: Run | undefined;
  #name: EngineName | undefined;

  constructor(plan: Node) {
    this.#plan = plan;
    let runs = 0;
    this.run = (value, state) => {
      if (++runs > RUNS_BEFORE_COMPILING && !this.settled && mayCompile())
        this.#settle(compile(plan));
      return (this.settled ?? (this.#closures ??= linkPlan(plan)))(value, state);
    };
    if (!mayCompile()) this.#settle(undefined);
  }

  get name(): EngineName {
    return this.#name ?? this.#settle(compile(this.#plan));
  }

  #settle(compiled: Run | undefined): EngineName {
    this.run = this.settled = compiled ?? this.#closures ?? linkPlan(this.#plan);
    this.#closures = undefined;
    return (this.#name = compiled ? 'compiled' : 'closures');
  }
}

/** Returns a getter that creates the plan's engine on first use. */
export function engineFor(plan: Node): () => Engine {
  let engine: Engine | undefined;
  return () => (engine ??= new TieredEngine(withKeysExcluded(plan)));
}
