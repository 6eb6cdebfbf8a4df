import type { Node } from '../../../plan/nodes';
import type { Path } from '../../../plan/path';
import type { Definitions } from './definitions';
import type { Schema } from './schema';
import type { BigintForm } from './values';

/** What a step can ask while the source of a plan is described. */
export interface InputDescriber {
  readonly definitions: Definitions;
  /** With `items`, the value is a list, and the step gets what is at that path in each item. */
  readonly schemaOf: (node: Node, items?: Path) => Schema;
  /** The same, but never as a reference. */
  readonly describe: (node: Node) => Schema;
}

/** Describes what a step is handed. Only steps that pass their value on call it. */
export type Given = () => Schema;

/** What a step can ask while the result of a plan is described. */
export interface OutputDescriber {
  readonly definitions: Definitions;
  readonly bigint: BigintForm;
  readonly schemaOf: (node: Node, given?: Given) => Schema;
  /** The same, but never as a reference. */
  readonly describe: (node: Node) => Schema;
}

/** The JSON Schema of one kind of node. */
export interface SchemaRules<Of extends Node> {
  /** What a client should send. It gets `items` only if `takesItems` is set. */
  input(node: Of, describer: InputDescriber, items?: Path): Schema;
  /** The JSON form of the result. */
  output(node: Of, describer: OutputDescriber, given: Given): Schema;
  /** The node hands the list of a `[*]` path on to another step, or its items. */
  readonly takesItems?: true;
}
