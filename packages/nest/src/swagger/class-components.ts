// Swagger itself makes the component of a class that `fromClass` wraps. So it is the same
// component, under the same name, as where the class is used directly.
import type { Type } from '@nestjs/common';
import { redirectRefs, type Described, type Schema } from '@remold/http/openapi';
import type { Entry } from './metadata';

/** A schema is plain JSON, so it names its class by an id under this keyword. */
const CLASS_ID = 'x-class';
/** The `enumName` of an enum in a class. */
export const ENUM_NAME = 'x-enum-name';

const DEFINITIONS = '#/$defs/';
const SCHEMA = 'swagger/apiSchema';

// Shared by the package's entries, and by their ESM and CommonJS copies.
const CLASSES = Symbol.for('remold.nest.classes');
const MODELS = Symbol.for('remold.nest.models');

function classesById(): Map<unknown, Type> {
  return ((globalThis as { [CLASSES]?: Map<unknown, Type> })[CLASSES] ??= new Map());
}

/** The class's name and other keywords, as `@ApiSchema` sets them. */
export function headingOf(model: Type): Schema & { readonly name: string } {
  const declared: { name?: string }[] = Reflect.getOwnMetadata(SCHEMA, model) ?? [];
  return { ...declared.at(-1), name: declared.at(-1)?.name ?? model.name };
}

/** The class's name, with a number if another class has it. */
export function idOf(model: Type): string {
  const classes = classesById();
  const { name } = headingOf(model);
  let id = name;
  for (let count = 2; (classes.get(id) ?? model) !== model; count++) id = `${name}_${count}`;
  classes.set(id, model);
  return id;
}

export function markedAs(model: Type, schema: Schema): Schema {
  return { ...schema, [CLASS_ID]: idOf(model) };
}

function classOf(schema: Schema | undefined): Type | undefined {
  return classesById().get(schema?.[CLASS_ID]);
}

export interface WithModels extends Described {
  /** The classes whose components the schema refers to. */
  readonly models: readonly Type[];
}

/** Replaces the definition of each class with refs to the component that Swagger makes of it. */
export function withClassRefs<Given extends Described>(described: Given): Given & WithModels {
  const models = new Set<Type>();
  const kept = new Map<string, Schema>();
  const refTo = (key: string): string => {
    const definition = described.definitions[key] ?? {};
    const model = classOf(definition);
    if (model) {
      models.add(model);
      return `#/components/schemas/${headingOf(model).name}`;
    }
    if (!kept.has(key)) kept.set(key, definition).set(key, redirectRefs(definition, refTo));
    return DEFINITIONS + key;
  };
  const schema = redirectRefs(described.schema, refTo);
  if (!models.size) return { ...described, models: [] };
  return { ...described, schema, definitions: Object.fromEntries(kept), models: [...models] };
}

/** Notes the classes that a parameter or a response needs, under a key that Swagger does not copy. */
export function withModels(entry: Entry, models: readonly Type[]): Entry {
  return Object.defineProperty(entry, MODELS, { value: models });
}

export function modelsOf(entry: Entry): readonly Type[] {
  return (entry as { [MODELS]?: Type[] })[MODELS] ?? [];
}

/** For a parameter that is a class's named enum: the options with which Swagger makes its component. */
export function namedEnumOf(schema: Schema): Entry | undefined {
  const { [ENUM_NAME]: enumName, type, enum: members } = (schema.items ?? schema) as Schema;
  if (enumName === undefined) return undefined;
  const one = { type, enum: members };
  return { enumName, type: undefined, schema: schema.items ? { type: 'array', items: one } : one };
}
