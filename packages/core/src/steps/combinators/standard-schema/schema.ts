import { documentOf, type Side } from '../../../plan/questions/standard-schema';
import type { Definitions } from '../../../contract/json-schema/parts/definitions';
import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import { compact, mapSubschemas, type Schema } from '../../../contract/json-schema/parts/schema';
import type { SchemaNode } from '../../../plan/nodes';
import { isObject, readKeys } from '../../../engines/closures/property';
import type { StandardProps } from '../../../types/standard-schema';

function keysOf(pointer: string): string[] {
  return pointer
    .split('/')
    .slice(1)
    .map((key) => key.replace(/(%[\da-f]{2})+/gi, decodeLeniently))
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
}

function decodeLeniently(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Imports another library's JSON Schema into our document, with everything that it references. */
function foreignSchema(foreign: StandardProps, side: Side, definitions: Definitions): Schema {
  const document = documentOf(foreign, side);
  if (!document) return {};

  const follow = (ref: string): Schema => {
    if (!ref.startsWith('#')) return { $ref: ref };
    const keys = keysOf(ref);
    const target = ref === '#' || keys.length ? readKeys(document, keys) : undefined;
    return isObject(target) ? definitions.share(target, keys.at(-1), () => adopt(target)) : {};
  };
  const adopt = ({ $ref, ...schema }: Schema): Schema => {
    const rootless = {
      $schema: undefined,
      $id: undefined,
      $defs: undefined,
      definitions: undefined,
    };
    const adopted = mapSubschemas(compact({ ...schema, ...rootless, id: undefined }), adopt);
    return $ref === undefined ? adopted : { ...follow($ref), ...adopted };
  };
  return follow('#');
}

export const standardSchemaRules: SchemaRules<SchemaNode> = {
  input: ({ schema }, { definitions }) => foreignSchema(schema, 'input', definitions),
  output: ({ schema }, { definitions }) => foreignSchema(schema, 'output', definitions),
};
