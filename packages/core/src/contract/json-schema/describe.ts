import type { Definitions } from './parts/definitions';
import { listSchema } from './parts/paths';
import type { Given, InputDescriber, OutputDescriber } from './parts/rules';
import type { Schema } from './parts/schema';
import type { BigintForm } from './parts/values';
import type { Node } from '../../plan/nodes';
import type { Path } from '../../plan/path';
import { rulesOf } from './rules';

/** Objects and named mappers are described once, so that they can be referred to. */
const isShared = (node: Node): boolean => node.kind === 'object' || node.kind === 'named';

/** Describes the source of a plan, in the form that a client should send. */
export function inputSchema(
  root: Node,
  definitions: Definitions,
  amend = (_node: Node, schema: Schema): Schema => schema,
): Schema {
  const describe = (node: Node, items?: Path): Schema => {
    const rules = rulesOf(node);
    return items && !rules.acceptsItems
      ? listSchema(describer, items)
      : amend(node, rules.input(node, describer, items));
  };
  const describer: InputDescriber = {
    definitions,
    describe,
    schemaOf: (node, items) =>
      !items && isShared(node) ? definitions.shareNode(node, describe) : describe(node, items),
  };
  return definitions.shareNode(root, describe);
}

export function outputSchema(root: Node, definitions: Definitions, bigint?: BigintForm): Schema {
  const describe = (node: Node, given: Given = () => ({})): Schema =>
    rulesOf(node).output(node, describer, given);
  const describer: OutputDescriber = {
    definitions,
    bigint,
    describe,
    schemaOf: (node, given) =>
      isShared(node) ? definitions.shareNode(node, describe) : describe(node, given),
  };
  return definitions.shareNode(root, describe);
}
