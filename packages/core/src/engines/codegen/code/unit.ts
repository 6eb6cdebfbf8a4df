import type { ConverterName, ConverterOptions } from '../../../plan/converters';
import type { Node, Resolve } from '../../../plan/nodes';
import { FAILED } from '../../../plan/run';
import { linkNode } from '../../closures/link';
import { unlessPromise } from '../../closures/promise';
import { js, type Code, type Script } from './code';

/** The variable that holds a step's input and then its result, and the statement to run on failure. */
export interface EmitTarget {
  readonly value: Code;
  readonly onFail: Code;
}

/** What the emitters of one script share. */
export interface CompilationUnit {
  readonly script: Script;
  /** Returns a node's function for a closure to call. It may compile a separate script. */
  readonly resolve: Resolve;
  /** Returns a node's closure, which takes over from generated code after an issue. */
  readonly closures: Resolve;
  /** Returns the statements that run a node. */
  readonly step: (node: Node, target: EmitTarget) => Code;
}

/** Assigns an expression that may be `FAILED`. */
export function emitAssign(script: Script, { value, onFail }: EmitTarget, expression: Code): Code {
  return js`if ((${value} = ${expression}) === ${script.constant(FAILED)}) { ${onFail} }`;
}

export function emitRun(script: Script, target: EmitTarget, run: Code): Code {
  return emitAssign(script, target, js`${run}(${target.value}, state)`);
}

export function emitUnlessPromise({ script }: CompilationUnit, target: EmitTarget): Code {
  return js`if (typeof ${target.value} === 'object') { ${emitRun(script, target, script.constant(unlessPromise))} }`;
}

/** How one kind of node becomes code: as statements where it is used, or as a function of its own. */
export type Emitter<Of extends Node> =
  | { readonly inline: (unit: CompilationUnit, node: Of, target: EmitTarget) => Code }
  | { readonly define: (unit: CompilationUnit, node: Of) => Code };

/** For a node with no generated form: its own closure, around the generated code of its steps. */
export function defineAsClosure({ script, resolve }: CompilationUnit, node: Node): Code {
  return script.constant(linkNode(node, resolve));
}

/** Generates a test that is true only for values that the converter would return unchanged. */
export type FastTest<Name extends ConverterName> = (
  script: Script,
  options: ConverterOptions[Name],
  value: Code,
) => Code;
