import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import { compact, type Schema } from '../../../contract/json-schema/parts/schema';
import type { ConvertNode } from '../../../plan/converters';
import { versionPattern } from './versions';

function describeUuid({ options: { version } }: ConvertNode<'uuid'>): Schema {
  return compact({ type: 'string', format: 'uuid', pattern: version && versionPattern(version) });
}

export const uuidSchema: SchemaRules<ConvertNode<'uuid'>> = {
  input: describeUuid,
  output: describeUuid,
};
