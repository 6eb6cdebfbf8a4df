import { isObject, readKeys } from '../../engine/property';
import type { StandardProps } from '../../types/standard-schema';
import type { Definitions } from './definitions';
import { compact, mapSubschemas, type Schema, type Side } from './schema';

interface Describable extends StandardProps {
  readonly jsonSchema?: Record<Side, (options: { target: string }) => Schema>;
}

const documents = {
  input: /* @__PURE__ */ new WeakMap<object, Schema | undefined>(),
  output: /* @__PURE__ */ new WeakMap<object, Schema | undefined>(),
};

/** What another library's schema says of itself through Standard JSON Schema, if it can. */
export function documentOf(foreign: Describable, side: Side): Schema | undefined {
  if (!documents[side].has(foreign)) {
    let document: unknown;
    try {
      document = JSON.parse(
        JSON.stringify(foreign.jsonSchema?.[side]({ target: 'draft-2020-12' })),
      );
    } catch {
      // The standard lets a library throw for a type that JSON Schema cannot express.
    }
    documents[side].set(foreign, isObject(document) ? document : undefined);
  }
  return documents[side].get(foreign);
}

/** What the schema makes of a missing value; `undefined` if it refuses one. */
export function resultForMissing(foreign: StandardProps): { value: unknown } | undefined {
  try {
    const result = foreign.validate(undefined);
    if (result instanceof Promise) return void result.catch(() => undefined);
    return result.issues ? undefined : result;
  } catch {
    return undefined;
  }
}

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

/** Takes the schema into our document, with all that it refers to. */
export function foreignSchema(
  foreign: StandardProps,
  side: Side,
  definitions: Definitions,
): Schema {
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
