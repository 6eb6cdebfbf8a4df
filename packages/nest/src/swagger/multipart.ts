import { bodyLayout, readsFiles } from '@remold/core/adapter';
import {
  describe,
  describeOne,
  mergeForm,
  propertiesOf,
  type Described,
  type ObjectSchema,
  type OpenApiVersion,
  type Schema,
} from '@remold/http/openapi';
import { withSchema, type Describe } from './body-schema';
import { classNamesBeside } from './class-names';
import { documentedArgumentsOf, type DocumentedArgument } from './documented-arguments';
import { hasOwnSchema, PARAMETERS, type Entry, type Route } from './metadata';
import { isInferredParameter } from './plugin';

export const CONSUMES = 'swagger/apiConsumes';
const CLASS_KEYS = 'swagger/apiModelPropertiesArray';
const CLASS_PROPERTY = 'swagger/apiModelProperties';

function bodyArguments(route: Route): DocumentedArgument[] {
  return documentedArgumentsOf(route.controllers[0], route.key).filter((one) => one.in === 'body');
}

function mapsFiles(route: Route): boolean {
  return bodyArguments(route).some(({ step }) => readsFiles(step));
}

function isFile({ format, items }: Schema): boolean {
  return format === 'binary' || (items as Schema | undefined)?.format === 'binary';
}

function describeArgument(
  { key, step: given }: DocumentedArgument,
  version?: OpenApiVersion,
): Described {
  const { step } = bodyLayout(given);
  return key ? describe([[key, step]], 'input', version) : describeOne(step, 'input', version);
}

/** The fields that `@ApiBody` declares, by a schema or by a class with `@ApiProperty`. */
function declaredFields({ schema, type }: Entry): [name: string, Schema][] {
  if (schema) return Object.entries((schema as ObjectSchema).properties ?? {});
  const prototype: object = (type as { prototype?: object } | undefined)?.prototype ?? {};
  const keys: string[] = Reflect.getMetadata(CLASS_KEYS, prototype) ?? [];
  return keys.map((marked) => {
    const key = marked.slice(':'.length);
    const property: Entry = Reflect.getMetadata(CLASS_PROPERTY, prototype, key) ?? {};
    return [String(property.name ?? key), property];
  });
}

function fileOfClass({ description, isArray, items }: Entry): Schema {
  const one = { type: 'string', format: 'binary' };
  const schema = isArray || items ? { type: 'array', items: one } : one;
  return description ? { ...schema, description } : schema;
}

/**
 * The schema of a class's files. A class is left to Swagger, and keeps its component, if it lists
 * every mapped field, or has a text field that no mapper describes.
 */
function formOfClass(own: Entry, mapped: readonly string[]): ObjectSchema | undefined {
  const fields = new Map(declaredFields(own));
  if (mapped.every((name) => fields.has(name))) return undefined;
  if ([...fields].some(([name, field]) => !isFile(field) && !mapped.includes(name)))
    return undefined;

  const files = [...fields].filter(([, field]) => isFile(field));
  return {
    properties: Object.fromEntries(files.map(([name, field]) => [name, fileOfClass(field)])),
    required: files.filter(([, field]) => field.required !== false).map(([name]) => name),
  };
}

/**
 * Joins the parts of a multipart body that are described apart: the mapped text fields beside an
 * `@ApiBody` for a file, or a mapper beside `@MapBody('scan', file())`.
 */
export function withMultipartBody(declared: Entry[], route: Route): Entry[] {
  const mapped = bodyArguments(route);
  if (!mapped.length) return declared;

  const onClass: Entry[] = Reflect.getMetadata(PARAMETERS, route.controllers[0]) ?? [];
  const own = [...declared, ...onClass].find((entry) => entry.in === 'body') ?? {};
  // `@ApiBody` writes `String` where it was given no type.
  const isDeclared =
    hasOwnSchema(own.type === String ? { ...own, type: undefined } : own) &&
    !isInferredParameter(own, route);
  const hasSeveralParts = isDeclared
    ? declaredFields(own).some(([, field]) => isFile(field))
    : mapped.length > 1 && mapsFiles(route);
  if (!hasSeveralParts) return declared;

  const partsIn = (version?: OpenApiVersion): Described[] =>
    mapped.map((argument) => describeArgument(argument, version));
  const names = partsIn()
    .flatMap(propertiesOf)
    .map(({ name }) => name);
  const form = isDeclared ? ((own.schema as ObjectSchema) ?? formOfClass(own, names)) : {};
  if (!form) return declared;

  const body = { required: true, ...own, in: 'body', name: undefined, type: String };
  const takenNames = (): ReadonlySet<string> => classNamesBeside(route.controllers[0]);
  const describeForm: Describe = (version) => mergeForm(partsIn(version), form);
  return [
    ...declared.filter((entry) => entry !== own),
    withSchema(body, { describe: describeForm, takenNames }),
  ];
}

/** The content types from `@ApiConsumes`, or else multipart for a route that maps a file. */
export function withMultipartType(declared: string[], route: Route): string[] {
  const isDeclared = declared.length > 0 || Reflect.hasMetadata(CONSUMES, route.controllers[0]);
  return !isDeclared && mapsFiles(route) ? ['multipart/form-data'] : declared;
}
