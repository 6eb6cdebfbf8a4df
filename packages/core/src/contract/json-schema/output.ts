import type { Fields } from '../../engine/property';
import type { Field, Node, ObjectNode } from '../../plan/nodes';
import { actionsOf } from '../../plan/presence';
import { branchesOf, isConditional, mayBeAbsent } from './absence';
import { NULL, union } from './combine';
import { converterOutput } from './converters';
import { nameOf, type Definitions } from './definitions';
import { foreignSchema } from './foreign';
import { compact, withAnnotations, type Schema } from './schema';
import { jsonFormOf, schemasOfDefault, typeOfValue, type BigintForm } from './values';

/** Describes what a step is handed. Only steps that pass their value on ask. */
type Given = () => Schema;

const anything: Given = () => ({});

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

/** What a class leaves in a field that the mapper does not write. Only its type is sure to recur. */
function initialSchemas(instance: Fields, key: string, bigint: BigintForm): Schema[] {
  const initial = Object.hasOwn(instance, key) ? jsonFormOf(instance[key], bigint) : undefined;
  if (initial === undefined) return [];
  return [{ type: typeof initial === 'number' ? 'number' : typeOfValue(initial) }];
}

/** Describes the JSON form of what a plan gives. */
export function outputSchema(root: Node, definitions: Definitions, bigint?: BigintForm): Schema {
  function schemaOf(node: Node, given = anything): Schema {
    const isShared = node.kind === 'object' || nameOf(node);
    return isShared ? definitions.shareNode(node, describe) : describe(node, given);
  }

  function fieldSchema(field: Field): Schema {
    if (field.kind === 'computed') return {};
    const isList = field.gathers || field.paths[0]!.items;
    return schemaOf(field.step, isList ? () => ({ type: 'array' }) : anything);
  }

  function objectSchema({ fields, options: { absent, into }, reshape }: ObjectNode): Schema {
    if (reshape) return reshape === 'list' ? { type: 'array' } : {};
    const instance = into ? blankInstance(into) : {};
    if (!instance || typeof instance.toJSON === 'function') return {};

    const properties: [string, Schema][] = [];
    const required: string[] = [];
    // `compute` may write a key again, and then has the last word.
    for (const [key, field] of new Map(fields.map((field) => [field.key, field]))) {
      if (isAccessor(instance, key)) continue;
      const isAbsent = field.kind === 'computed' || mayBeAbsent(field.step);
      const schemas = [fieldSchema(field)];
      if (isAbsent && absent === 'null') schemas.push(NULL);
      if (isConditional(field) || (isAbsent && absent !== 'null')) {
        schemas.push(...initialSchemas(instance, key, bigint));
      } else required.push(key);
      properties.push([key, union(schemas)]);
    }
    return compact({
      type: 'object',
      properties: Object.fromEntries(properties),
      required: required.length ? required : undefined,
      additionalProperties: into ? undefined : false,
    });
  }

  function describe(node: Node, given = anything): Schema {
    switch (node.kind) {
      case 'copy':
      case 'check':
        return given();
      case 'call':
        return {};
      case 'convert':
        return converterOutput(node, bigint);
      case 'schema':
        return foreignSchema(node.schema, 'output', definitions);
      case 'pipe':
        return node.steps.reduce<Given>((before, step) => () => schemaOf(step, before), given)();
      case 'presence': {
        const { ifMissing, ifNull } = actionsOf(node);
        return union([
          schemaOf(node.step, given),
          ...(ifNull === 'keep' ? [NULL] : []),
          ...(ifMissing === 'default' ? schemasOfDefault(node.makeDefault, bigint) : []),
        ]);
      }
      case 'fallback':
        return union([schemaOf(node.step, given), ...schemasOfDefault(node.makeDefault, bigint)]);
      case 'each': {
        const item = schemaOf(node.step);
        return { type: 'array', items: mayBeAbsent(node.step) ? union([item, NULL]) : item };
      }
      case 'record':
        return { type: 'object', additionalProperties: schemaOf(node.step) };
      case 'mapper':
        return withAnnotations(schemaOf(node.step, given), node.annotations);
      case 'either':
      case 'variant':
      case 'when':
        return union(branchesOf(node).map((branch) => schemaOf(branch, given)));
      case 'lazy':
        return definitions.follow(node, describe);
      case 'object':
        return objectSchema(node);
    }
  }

  return definitions.shareNode(root, describe);
}
