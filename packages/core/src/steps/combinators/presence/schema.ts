import { returnsLoaded } from '../../../plan/questions/returns-loaded';
import { actionsOf } from '../../../plan/questions/presence';
import { NULL, union } from '../../../contract/json-schema/parts/combine';
import { withoutNull } from '../../../contract/json-schema/parts/paths';
import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import { schemasOfDefault, withDefaultValue } from '../../../contract/json-schema/parts/values';
import type { PresenceNode } from '../../../plan/nodes';

export const presenceSchema: SchemaRules<PresenceNode> = {
  acceptsItems: true,
  input(node, { schemaOf, definitions }, items) {
    const { ifMissing, ifNull } = actionsOf(node);
    const inner = schemaOf(node.step, items);
    let schema = inner;
    if (ifNull === 'refuse') schema = withoutNull(inner);
    else if (ifNull !== 'step') schema = union([inner, NULL]);
    // A loader's default replaces the loaded value, so it is not a default for the input key.
    const showsDefault = ifMissing === 'default' && !returnsLoaded(node.step);
    return showsDefault ? withDefaultValue(schema, node.makeDefault, definitions) : schema;
  },
  output(node, { schemaOf, bigint }, given) {
    const { ifMissing, ifNull } = actionsOf(node);
    return union([
      schemaOf(node.step, given),
      ...(ifNull === 'keep' ? [NULL] : []),
      ...(ifMissing === 'default' ? schemasOfDefault(node.makeDefault, bigint) : []),
    ]);
  },
};
