import {
  apply,
  applyEach,
  MAX,
  MAX_LENGTH,
  metadata,
  MIN,
  MIN_LENGTH,
  REQUIRED,
  schema,
  type Schema,
  type SchemaPath,
} from '@angular/forms/signals';
import type { JsonSchema } from '@remold/core/contract';

type FieldPath = SchemaPath<unknown>;

/** The keywords of a mapper's input schema that describe a field. */
interface Keywords {
  readonly $ref?: string;
  readonly $defs?: Readonly<Record<string, Keywords>>;
  readonly anyOf?: readonly Keywords[];
  readonly type?: string | readonly string[];
  readonly enum?: readonly unknown[];
  readonly format?: string;
  readonly pattern?: string;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number;
  readonly exclusiveMaximum?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly properties?: Readonly<Record<string, Keywords>>;
  readonly additionalProperties?: Keywords | boolean;
  readonly required?: readonly string[];
  readonly items?: Keywords | boolean;
  readonly prefixItems?: readonly Keywords[];
}

function hasType({ type }: Keywords, wanted: string): boolean {
  return [type].flat().includes(wanted);
}

/** An input's `min` and `max` are inclusive, so only an integer can express `above` and `below`. */
function rangeOf(keywords: Keywords): { min?: number; max?: number } {
  const { minimum, maximum, exclusiveMinimum: above, exclusiveMaximum: below } = keywords;
  if (!hasType(keywords, 'integer')) return { min: minimum, max: maximum };
  return {
    min: above === undefined ? minimum : Math.max(Math.floor(above) + 1, minimum ?? -Infinity),
    max: below === undefined ? maximum : Math.min(Math.ceil(below) - 1, maximum ?? Infinity),
  };
}

function refusesEmptyText({ minLength, format, pattern }: Keywords): boolean {
  if (minLength || format) return true;
  try {
    return pattern !== undefined && !new RegExp(pattern, 'u').test('');
  } catch {
    return false;
  }
}

/** Sets the limits that a mapper's input schema states, on `path` and on the fields below it. */
export function applyLimits(rootPath: FieldPath, document: JsonSchema): void {
  const root = document as Keywords;
  const schemas = new Map<string, Schema<unknown>>();

  const resolve = ($ref: string): Keywords =>
    $ref === '#' ? root : (root.$defs?.[$ref.slice('#/$defs/'.length)] ?? {});

  /** A checkbox that is `required` must be checked, so a boolean never is. Neither is a group. */
  function refusesEmpty(keywords: Keywords): boolean {
    if (keywords.$ref) return refusesEmpty(resolve(keywords.$ref));
    if (keywords.anyOf) return keywords.anyOf.every(refusesEmpty);
    if (hasType(keywords, 'null') || hasType(keywords, 'boolean')) return false;
    if (keywords.enum) return !keywords.enum.includes('') && !keywords.enum.includes(null);
    if (hasType(keywords, 'string')) return refusesEmptyText(keywords);
    return hasType(keywords, 'number') || hasType(keywords, 'integer') || !!keywords.minItems;
  }

  /** Angular compiles a `Schema` once, which is what ends a recursion. */
  function schemaFor($ref: string): Schema<unknown> {
    const found = schemas.get($ref) ?? schema<unknown>((path) => describe(path, resolve($ref)));
    schemas.set($ref, found);
    return found;
  }

  function describeField(path: FieldPath, keywords: Keywords, isRequired = true): void {
    if (isRequired && refusesEmpty(keywords)) metadata(path, REQUIRED, () => true);
    describe(path, keywords);
  }

  function describe(path: FieldPath, keywords: Keywords): void {
    if (keywords.$ref) apply(path, schemaFor(keywords.$ref));
    // The limits of one branch of a union do not bind the others.
    const [branch, another] = keywords.anyOf?.filter(({ type }) => type !== 'null') ?? [];
    if (branch && !another) describe(path, branch);

    const { min, max } = rangeOf(keywords);
    const limits = [
      [MIN, min],
      [MAX, max],
      [MIN_LENGTH, keywords.minLength ?? keywords.minItems],
      [MAX_LENGTH, keywords.maxLength ?? keywords.maxItems],
    ] as const;
    for (const [key, limit] of limits) if (limit !== undefined) metadata(path, key, () => limit);

    const { properties, required, prefixItems, items, additionalProperties } = keywords;
    for (const [key, child] of Object.entries(properties ?? {}))
      describeField(Reflect.get(path, key), child, !!required?.includes(key));

    // Angular has one rule for all children, so it cannot single out a tuple's rest or other keys.
    const ofEach = properties || prefixItems ? undefined : (items ?? additionalProperties);
    if (typeof ofEach === 'object')
      applyEach(path as SchemaPath<unknown[]>, (item) => describeField(item, ofEach));
  }

  describeField(rootPath, root);
}
