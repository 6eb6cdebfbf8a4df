import { succeedsIfMissing } from '../../../plan/questions/absence';
import { hasAlternatives, isConditional, isSpeculative } from '../../../plan/questions/fields';
import { coreOf, headOf } from '../../../plan/questions/presence';
import { checkDocs } from '../../../contract/json-schema/parts/check-docs';
import { intersect, NULL, union } from '../../../contract/json-schema/parts/combine';
import { documented } from '../../../contract/json-schema/parts/docs';
import {
  mayLack,
  nest,
  patchWith,
  patchWithPart,
  sourceWith,
} from '../../../contract/json-schema/parts/paths';
import type { InputDescriber } from '../../../contract/json-schema/parts/rules';
import type { Schema } from '../../../contract/json-schema/parts/schema';
import type { ReadField } from '../../../plan/fields';
import type { Node, ObjectNode } from '../../../plan/nodes';
import { isWholeSource } from '../../../plan/path';

function itemStepOf(node: Node | undefined): Node | undefined {
  const core = node && coreOf(node);
  return core?.kind === 'each' ? core.step : undefined;
}

/** Each alternative path may be missing or `null`, but a required field needs at least one. */
function alternativeSchemas(
  describer: InputDescriber,
  { paths, step }: ReadField,
  isOptional: boolean,
): Schema[] {
  const value = describer.schemaOf(step);
  const each = paths.map(({ keys }) => nest(keys, union([value, NULL]), true));
  return isOptional ? each : [...each, union(paths.map(({ keys }) => nest(keys, value, false)))];
}

function fieldSchemas(
  describer: InputDescriber,
  field: ReadField,
  isInOptional: boolean,
): Schema[] {
  const { paths, step } = field;
  const isSkippable = isInOptional || isConditional(field);
  const isOptional = isSkippable || succeedsIfMissing(step);
  if (field.gathers) {
    const item = itemStepOf(step);
    if (field.isPatch) return paths.map((path) => patchWithPart(describer, path, item));
    // A missing `?` path leaves a gap in the list, and does not make the whole list missing.
    const mayLackAll =
      isSkippable ||
      headOf(step).kind === 'fallback' ||
      (isOptional && paths.some((path) => !path.omitsMissing));
    return paths.map((path) =>
      sourceWith(describer, path, item, mayLackAll || mayLack(path, item)),
    );
  }
  if (hasAlternatives(field)) return alternativeSchemas(describer, field, isOptional);
  if (!isWholeSource(paths[0]!)) {
    return [
      field.isPatch
        ? patchWith(describer, paths[0]!, step)
        : sourceWith(describer, paths[0]!, step, isOptional),
    ];
  }

  // A template over the same source adds its keys to those of its parent.
  const core = coreOf(step);
  const mayFail = isSkippable || headOf(step).kind === 'fallback';
  if (core.kind === 'object' && (mayFail || core.options.unknownKeys !== 'error')) {
    return sourceSchemas(describer, core, mayFail);
  }
  return mayFail ? [] : [describer.schemaOf(step)];
}

/** A field that is made from several values, or from the whole source, has no key to describe. */
function withFieldDocs(
  { definitions }: InputDescriber,
  { options }: ObjectNode,
  field: ReadField,
  schema: Schema,
): Schema {
  if (field.gathers) return schema;
  return field.paths
    .filter(({ keys }) => keys.length)
    .reduce((source, { keys }) => documented(source, field, options, definitions, keys), schema);
}

function sourceSchemas(describer: InputDescriber, node: ObjectNode, isOptional: boolean): Schema[] {
  const { accepts, fields } = node;
  checkDocs(node);
  return [
    accepts === 'objects' ? { type: 'object', properties: {} } : {},
    ...fields.flatMap((field) =>
      field.kind === 'read'
        ? fieldSchemas(describer, field, isOptional || isSpeculative(node, field)).map((schema) =>
            withFieldDocs(describer, node, field, schema),
          )
        : [],
    ),
  ];
}

export function objectInput(node: ObjectNode, describer: InputDescriber): Schema {
  const { keysRead, options } = node;
  const schema = sourceSchemas(describer, node, false).reduce(intersect);
  if (options.unknownKeys !== 'error' || !keysRead || schema.type === 'array') return schema;
  const known = [...keysRead, ...(options.knownKeys ?? [])].map((key) => [key, {}]);
  const properties = { ...Object.fromEntries(known), ...schema.properties };
  return { ...schema, properties, additionalProperties: false };
}
