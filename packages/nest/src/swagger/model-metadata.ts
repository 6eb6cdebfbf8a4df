import type { Type } from '@nestjs/common';
import type { Entry } from './metadata';

export const EXTRA_MODELS = 'swagger/apiExtraModels';

const FACTORY = '_OPENAPI_METADATA_FACTORY';
const PROPERTY = 'swagger/apiModelProperties';
const PROPERTY_KEYS = 'swagger/apiModelPropertiesArray';

/** What the plugin recorded for each property of a model, or each handler of a controller. */
export function pluginMetadataOf(type: unknown): Record<string, Entry> | undefined {
  if (typeof type !== 'function' || !Object.hasOwn(type, FACTORY)) return undefined;
  return (type as unknown as { [FACTORY]: () => Record<string, Entry> })[FACTORY]();
}

export function extraModelsOf(target: object): readonly Type[] {
  return Reflect.getMetadata(EXTRA_MODELS, target) ?? [];
}

/** The options of each property, inherited ones included. `@ApiProperty` overrides the plugin. */
export function documentedPropertiesOf(model: Type): Map<string, Entry> {
  const parent: unknown = Object.getPrototypeOf(model);
  const properties = (parent as Type).prototype
    ? documentedPropertiesOf(parent as Type)
    : new Map<string, Entry>();
  const inferred = pluginMetadataOf(model) ?? {};
  const marked: string[] = Reflect.getMetadata(PROPERTY_KEYS, model.prototype) ?? [];

  for (const key of [...marked.map((one) => one.slice(':'.length)), ...Object.keys(inferred)]) {
    const declared: Entry | undefined = Reflect.getOwnMetadata(PROPERTY, model.prototype, key);
    if (!declared && !inferred[key]) continue;
    properties.set(key, {
      ...inferred[key],
      ...declared,
      type: declared?.type ?? inferred[key]?.type,
    });
  }
  return properties;
}
