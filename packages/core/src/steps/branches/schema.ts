import { union } from '../../json-schema/combine';
import type { Given, OutputDescriber, SchemaRules } from '../../json-schema/rules';
import type { Schema } from '../../json-schema/schema';
import type { EitherNode, Node, WhenNode } from '../../plan/nodes';
import { stepsOf } from '../../plan/rewrite';

export function anyBranch(node: Node, { schemaOf }: OutputDescriber, given: Given): Schema {
  return union(stepsOf(node).map((branch) => schemaOf(branch, given)));
}

export const branchesSchema: SchemaRules<EitherNode | WhenNode> = {
  input: (node, { schemaOf }) => union(stepsOf(node).map((branch) => schemaOf(branch))),
  output: anyBranch,
};
