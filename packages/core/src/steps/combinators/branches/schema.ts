import { union } from '../../../contract/json-schema/parts/combine';
import type {
  Given,
  OutputDescriber,
  SchemaRules,
} from '../../../contract/json-schema/parts/rules';
import type { Schema } from '../../../contract/json-schema/parts/schema';
import type { EitherNode, Node, WhenNode } from '../../../plan/nodes';
import { stepsOf } from '../../../plan/rewrite';

export function anyBranch(node: Node, { schemaOf }: OutputDescriber, given: Given): Schema {
  return union(stepsOf(node).map((branch) => schemaOf(branch, given)));
}

export const branchesSchema: SchemaRules<EitherNode | WhenNode> = {
  input: (node, { schemaOf }) => union(stepsOf(node).map((branch) => schemaOf(branch))),
  output: anyBranch,
};
