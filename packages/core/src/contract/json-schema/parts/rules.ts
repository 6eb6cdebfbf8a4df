import type { Node } from '../../../plan/nodes';
import type { Path } from '../../../plan/path';
import type { Definitions } from './definitions';
import type { Schema } from './schema';
import type { BigintForm } from './values';

/** Passed to each step's rules while the input schema is built. */
export interface InputDescriber {
  readonly definitions: Definitions;
  /** With `items`, the value is a list, and the step gets what is at that path in each item. */
  readonly schemaOf: (node: Node, items?: Path) => Schema;
  /** The same, but never as a reference. */
  readonly describe: (node: Node) => Schema;
}

/** Returns the schema of a step's input. Only steps that return their input unchanged call it. */
export type Given = () => Schema;

/** Passed to each step's rules while the output schema is built. */
export interface OutputDescriber {
  readonly definitions: Definitions;
  readonly bigint: BigintForm;
  readonly schemaOf: (node: Node, given?: Given) => Schema;
  /** The same, but never as a reference. */
  readonly describe: (node: Node) => Schema;
}

export interface SchemaRules<Of extends Node> {
  /** What a client should send. It gets `items` only if `acceptsItems` is set. */
  input(node: Of, describer: InputDescriber, items?: Path): Schema;
  /** The JSON form of the result. */
  output(node: Of, describer: OutputDescriber, given: Given): Schema;
  /** The node forwards the list of a `[*]` path, or its items, to an inner step. */
  readonly acceptsItems?: true;
}
