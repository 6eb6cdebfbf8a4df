import { union } from '../../json-schema/combine';
import type { OutputDescriber } from '../../json-schema/rules';
import type { Schema } from '../../json-schema/schema';
import { schemasOfDefault, schemasOfValues } from '../../json-schema/values';
import type { ConvertNode } from '../../plan/converters';

export function choicesOutput(
  { choices = [], makeFallback }: ConvertNode,
  { bigint }: OutputDescriber,
): Schema {
  return union([...schemasOfValues(choices, bigint), ...schemasOfDefault(makeFallback, bigint)]);
}
