import type { Node, Resolve } from '../plan/nodes';
import type { Code, Script } from './code';

/** What the emitters of one script share. */
export interface Unit {
  readonly script: Script;
  /** Gives the function of a node that a closure calls. It may be a script of its own. */
  readonly resolve: Resolve;
  /** Gives the closures that finish a value once it has an issue. */
  readonly closures: Resolve;
  /** Gives statements that run `node` on the variable `value`, and leave its result or `FAILED` there. */
  readonly step: (node: Node, value: Code) => Code;
}
