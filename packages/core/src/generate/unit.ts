import { FAILED } from '../engine/state';
import type { Node, Resolve } from '../plan/nodes';
import { js, type Code, type Script } from './code';

/** Where a step runs: on a variable, which gets its result, and with a statement for its failure. */
export interface Site {
  readonly value: Code;
  readonly onFail: Code;
}

/** What the emitters of one script share. */
export interface Unit {
  readonly script: Script;
  /** Gives the function of a node that a closure calls. It may be a script of its own. */
  readonly resolve: Resolve;
  /** Gives the closures that finish a value once it has an issue. */
  readonly closures: Resolve;
  /** Gives the statements that run a node. */
  readonly step: (node: Node, site: Site) => Code;
}

/** Assigns an expression that may be `FAILED`. */
export function emitAssign(script: Script, { value, onFail }: Site, expression: Code): Code {
  return js`if ((${value} = ${expression}) === ${script.constant(FAILED)}) { ${onFail} }`;
}

/** Calls a `Run`, by the name that it has in the script. */
export function emitRun(script: Script, site: Site, run: Code): Code {
  return emitAssign(script, site, js`${run}(${site.value}, state)`);
}
