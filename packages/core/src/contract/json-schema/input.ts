import type { Key } from '../../errors/issue';
import type { MakeDefault, Node, ObjectNode, ReadField, VariantNode } from '../../plan/nodes';
import { isWholeSource, type Path } from '../../plan/path';
import { actionsOf, headOf } from '../../plan/presence';
import { acceptsMissing, branchesOf, isConditional } from './absence';
import { intersect, NULL, union } from './combine';
import { converterInput } from './converters';
import { nameOf, type Definitions } from './definitions';
import { foreignSchema } from './foreign';
import { compact, withAnnotations, type Schema } from './schema';
import { admits, enumOf, jsonFormOf } from './values';

/** Past this index, a list of placeholders would say less than it costs. */
const MAX_PREFIX = 100;

function parentOf(key: Key, child: Schema, isOptional: boolean): Schema {
  if (typeof key === 'string') {
    const required = isOptional ? undefined : [key];
    return compact({ type: 'object', properties: { [key]: child }, required });
  }
  const minItems = isOptional ? undefined : key < 0 ? -key : key + 1;
  if (key < 0 || key > MAX_PREFIX) {
    return compact({ type: 'array', minItems, contains: isOptional ? undefined : child });
  }
  return compact({ type: 'array', minItems, prefixItems: [...Array(key).fill({}), child] });
}

/** The source that has `leaf` at `keys`. Where the value may be missing, a parent may be `null`. */
function nest(keys: readonly Key[], leaf: Schema, isOptional: boolean): Schema {
  return keys.reduceRight<Schema>((child, key, depth) => {
    const parent = parentOf(key, child, isOptional);
    return isOptional && depth ? union([parent, NULL]) : parent;
  }, leaf);
}

/** The step that meets the value, inside the words around it. */
function coreOf(node: Node): Node {
  const head = headOf(node);
  return head.kind === 'presence' || head.kind === 'fallback' ? coreOf(head.step) : head;
}

function itemStepOf(node: Node | undefined): Node | undefined {
  const core = node && coreOf(node);
  return core?.kind === 'each' ? core.step : undefined;
}

/** A default is a result. It belongs in the input's schema only if it could be sent as well. */
function withDefaultValue(schema: Schema, makeDefault: MakeDefault | undefined): Schema {
  const value = makeDefault?.isConstant ? jsonFormOf(makeDefault()) : undefined;
  return value !== undefined && admits(schema, value) ? { ...schema, default: value } : schema;
}

/** A case's key is text, and also stands for the number or boolean that is written so. */
function tagValues(tag: string): unknown[] {
  if (tag === 'true' || tag === 'false') return [tag, tag === 'true'];
  return Number.isFinite(Number(tag)) && String(Number(tag)) === tag ? [tag, Number(tag)] : [tag];
}

/** Describes the source of a plan, in the form that a client should send. */
export function inputSchema(root: Node, definitions: Definitions): Schema {
  /** With `items`, the value is a list, and the step gets what is at that path in each item. */
  function schemaOf(node: Node, items?: Path): Schema {
    const isShared = !items && (node.kind === 'object' || nameOf(node));
    return isShared ? definitions.shareNode(node, describe) : describe(node, items);
  }

  function sourceWith(path: Path, step: Node | undefined, isOptional: boolean): Schema {
    const { items, keys, omitsNull } = path;
    const leaf = step ? schemaOf(step, items) : items ? listSchema(items) : {};
    const takesNull = isOptional && (omitsNull || items);
    return nest(keys, takesNull ? union([leaf, NULL]) : leaf, isOptional);
  }

  function mayLack(path: Path, step: Node | undefined): boolean {
    return !!path.omitsMissing && (!step || acceptsMissing(step));
  }

  function listSchema(items: Path, step?: Node): Schema {
    const isOptional = mayLack(items, step);
    const item = sourceWith(items, step, isOptional);
    return { type: 'array', items: isOptional && items.keys.length ? union([item, NULL]) : item };
  }

  function fieldSchemas(field: ReadField, isInOptional: boolean): Schema[] {
    const { paths, step } = field;
    const isSkippable = isInOptional || isConditional(field);
    const isOptional = isSkippable || acceptsMissing(step);
    if (field.gathers) {
      const item = itemStepOf(step);
      return paths.map((path) => sourceWith(path, item, isOptional || mayLack(path, item)));
    }
    if (!isWholeSource(paths[0]!)) return [sourceWith(paths[0]!, step, isOptional)];

    // A template over the same source adds its keys to those of its parent.
    const core = coreOf(step);
    const mayFail = isSkippable || headOf(step).kind === 'fallback';
    if (core.kind === 'object' && (mayFail || core.options.unknownKeys !== 'error')) {
      return sourceSchemas(core, mayFail);
    }
    return mayFail ? [] : [schemaOf(step)];
  }

  function sourceSchemas({ accepts, fields }: ObjectNode, isOptional: boolean): Schema[] {
    return [
      accepts === 'objects' ? { type: 'object', properties: {} } : {},
      ...fields.flatMap((field) => (field.kind === 'read' ? fieldSchemas(field, isOptional) : [])),
    ];
  }

  function objectSchema(node: ObjectNode): Schema {
    const { keysRead, options } = node;
    const schema = sourceSchemas(node, false).reduce(intersect);
    if (options.unknownKeys !== 'error' || !keysRead || schema.type === 'array') return schema;
    const known = [...keysRead, ...(options.knownKeys ?? [])].map((key) => [key, {}]);
    const properties = { ...Object.fromEntries(known), ...schema.properties };
    return { ...schema, properties, additionalProperties: false };
  }

  function variantSchema({ path, cases, otherwise }: VariantNode): Schema {
    const tagged = (tags: string[]): Schema =>
      nest(path.keys, enumOf(tags.flatMap(tagValues)), false);
    const branches = [...cases].map(([tag, step]) => intersect(tagged([tag]), schemaOf(step)));
    if (otherwise)
      branches.push(intersect(schemaOf(otherwise), { not: tagged([...cases.keys()]) }));
    return union(branches);
  }

  /** The first step that is no check reads the value. The checks around it may be annotated. */
  function pipeSchema(steps: readonly Node[], items?: Path): Schema {
    const isCheck = (step: Node): boolean =>
      step.kind === 'mapper' ? isCheck(step.step) : step.kind === 'check';
    const [reader, next] = steps.filter((step) => !isCheck(step));
    const checks = steps.slice(0, next && steps.lastIndexOf(next)).filter(isCheck);
    return checks.reduce(
      (schema, check) => withAnnotations(schema, schemaOf(check)),
      schemaOf(reader ?? steps[0]!, items),
    );
  }

  function describe(node: Node, items?: Path): Schema {
    switch (node.kind) {
      case 'pipe':
        return pipeSchema(node.steps, items);
      case 'presence': {
        const { ifMissing, ifNull } = actionsOf(node);
        const inner = schemaOf(node.step, items);
        const schema = ifNull === 'step' ? inner : union([inner, NULL]);
        return ifMissing === 'default' ? withDefaultValue(schema, node.makeDefault) : schema;
      }
      case 'fallback':
        return withDefaultValue(schemaOf(node.step, items), node.makeDefault);
      case 'mapper':
        return withAnnotations(schemaOf(node.step, items), node.annotations);
      case 'each':
        return items ? listSchema(items, node.step) : { type: 'array', items: schemaOf(node.step) };
    }
    if (items) return listSchema(items);
    switch (node.kind) {
      case 'copy':
      case 'check':
      case 'call':
        return {};
      case 'convert':
        return converterInput(node);
      case 'schema':
        return foreignSchema(node.schema, 'input', definitions);
      case 'record':
        return { type: 'object', additionalProperties: schemaOf(node.step) };
      case 'either':
      case 'when':
        return union(branchesOf(node).map((branch) => schemaOf(branch)));
      case 'variant':
        return variantSchema(node);
      case 'lazy':
        return definitions.follow(node, describe);
      case 'object':
        return objectSchema(node);
    }
  }

  return definitions.shareNode(root, describe);
}
