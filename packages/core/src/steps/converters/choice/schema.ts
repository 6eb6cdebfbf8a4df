import { union } from '../../../contract/json-schema/parts/combine';
import type { OutputDescriber } from '../../../contract/json-schema/parts/rules';
import type { Schema } from '../../../contract/json-schema/parts/schema';
import { schemasOfDefault, schemasOfValues } from '../../../contract/json-schema/parts/values';
import type { ConvertNode } from '../../../plan/converters';

export function choicesOutput(
  { choices = [], makeFallback }: ConvertNode,
  { bigint }: OutputDescriber,
): Schema {
  return union([...schemasOfValues(choices, bigint), ...schemasOfDefault(makeFallback, bigint)]);
}
