import { compile } from '../backends/codegen/compile';
import type { Node } from '../plan/nodes';
import type { Run } from '../plan/run';
import { linkPlan } from '../runtime/link';
import type { EngineName } from '../types/mapper';

export interface Engine {
  readonly name: EngineName;
  readonly run: Run;
}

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

/** Gives a function that makes the plan's engine at first use, and the same one after that. */
export function engineFor(plan: Node): () => Engine {
  let engine: Engine | undefined;
  const choose = (): Engine => {
    const run = (globalThis as Global)[COMPILE] !== false && compile(plan);
    return run ? { name: 'compiled', run } : { name: 'closures', run: linkPlan(plan) };
  };
  return () => (engine ??= choose());
}
