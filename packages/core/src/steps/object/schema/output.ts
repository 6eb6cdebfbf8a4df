import { mayBeAbsent } from '../../../plan/questions/absence';
import { ignoresSource, isConditional } from '../../../plan/questions/fields';
import { checkDocs } from '../../../contract/json-schema/parts/check-docs';
import { NULL, union } from '../../../contract/json-schema/parts/combine';
import { documented } from '../../../contract/json-schema/parts/docs';
import type { OutputDescriber } from '../../../contract/json-schema/parts/rules';
import { compact, type Schema } from '../../../contract/json-schema/parts/schema';
import {
  jsonFormOf,
  typeOfValue,
  type BigintForm,
} from '../../../contract/json-schema/parts/values';
import type { Field } from '../../../plan/fields';
import type { ObjectNode } from '../../../plan/nodes';
import type { Fields } from '../../../engines/closures/property';

function blankInstance(Target: new () => object): Fields | undefined {
  try {
    return new Target() as Fields;
  } catch {
    return undefined;
  }
}

/** A value written to an accessor of the class does not show in JSON under that key. */
function isAccessor(instance: object | null, key: string): boolean {
  if (!instance || key === '__proto__') return false;
  const descriptor = Object.getOwnPropertyDescriptor(instance, key);
  return descriptor ? !('value' in descriptor) : isAccessor(Object.getPrototypeOf(instance), key);
}

/** The type of a class's initial value for a field. The value itself may differ per instance. */
function initialSchemas(instance: Fields, key: string, bigint: BigintForm): Schema[] {
  const initial = Object.hasOwn(instance, key) ? jsonFormOf(instance[key], bigint) : undefined;
  if (initial === undefined) return [];
  return [{ type: typeof initial === 'number' ? 'number' : typeOfValue(initial) }];
}

function fieldSchema(describer: OutputDescriber, field: Field): Schema {
  if (field.kind === 'computed') return field.step ? describer.schemaOf(field.step) : {};
  const isList = field.gathers ? !ignoresSource(field) : field.paths[0]!.items;
  return describer.schemaOf(field.step, isList ? () => ({ type: 'array' }) : undefined);
}

export function objectOutput(node: ObjectNode, describer: OutputDescriber): Schema {
  const { fields, options, reshape } = node;
  const { absent, into } = options;
  checkDocs(node);
  if (reshape) return reshape === 'list' ? { type: 'array' } : {};
  const instance = into ? blankInstance(into) : {};
  if (!instance || typeof instance.toJSON === 'function') return {};

  const properties: [string, Schema][] = [];
  const required: string[] = [];
  // `compute` may overwrite a key, so the last field for each key wins.
  for (const [key, field] of new Map(fields.map((field) => [field.key, field]))) {
    if (field.isWithheld || isAccessor(instance, key)) continue;
    const isAbsent = !field.step || mayBeAbsent(field.step, { isThorough: true });
    const schemas = [fieldSchema(describer, field)];
    if (isAbsent && absent === 'null') schemas.push(NULL);
    if (isConditional(field) || (isAbsent && absent !== 'null')) {
      schemas.push(...initialSchemas(instance, key, describer.bigint));
    } else required.push(key);
    properties.push([key, documented(union(schemas), field, options, describer.definitions)]);
  }
  return compact({
    type: 'object',
    properties: Object.fromEntries(properties),
    required: required.length ? required : undefined,
    additionalProperties: into ? undefined : false,
  });
}
