import { entriesOf, isRaw, listOf, type Raw } from './documents';
import { leavesNoValue, limitsOf, unsupportedLimits } from './limits';
import { disagreeOnMembers, enumOf, isLiteral, membersOf } from './members';
import { STRING_FORMATS, type Limits, type Notes, type Schema, type Shape } from './model';
import type { Reader } from './reader';
import { conditionalsOf, readUnchecked } from './unchecked';

const TYPES = ['string', 'number', 'integer', 'boolean', 'array', 'object', 'null'];
const OTHER_KEYS = ['additionalProperties', 'unevaluatedProperties'];
const OBJECT_KEYWORDS = ['properties', 'patternProperties', ...OTHER_KEYS];
const ARRAY_KEYWORDS = ['items', 'prefixItems'];
const CONDITIONS = ['not', 'if', 'dependentSchemas', 'dependentRequired', 'dependencies'];
const ANY_KEY = /^\^?(?:\.[*+])?\$?$/;
const INT_OR_STRING = 'x-kubernetes-int-or-string';
const SHAPING = [...OBJECT_KEYWORDS, ...ARRAY_KEYWORDS, 'enum', 'const', 'format', INT_OR_STRING];

export const saysMoreThanType = (raw: Raw): boolean =>
  listOf(raw.required).length > 0 ||
  [...SHAPING, ...CONDITIONS].some((keyword) => raw[keyword] !== undefined);

/** Whether the schema defines a shape, as opposed to only limits or required keys. */
export const definesShape = (raw: Raw): boolean =>
  [...SHAPING, 'type', 'oneOf', 'anyOf'].some((keyword) => raw[keyword] !== undefined);

const valuesOf = (parts: Raw[], keyword: string): unknown[] =>
  parts.map((part) => part[keyword]).filter((value) => value !== undefined);

function statedTypes(part: Raw): string[] {
  const stated = part.type === undefined ? [] : [part.type].flat().map(String);
  // Kubernetes writes `type: string` beside these, because Swagger 2 has no unions.
  const acceptsBoth = part.format === 'int-or-string' || part[INT_OR_STRING] === true;
  return acceptsBoth ? ['integer', 'string', ...stated.filter((type) => type === 'null')] : stated;
}

const typeLists = (parts: Raw[]): string[][] =>
  parts.map(statedTypes).filter((list) => list.length);

function sharedTypes(lists: string[][]): string[] {
  const fits = (list: string[], type: string): boolean =>
    list.includes(type) || (type === 'integer' && list.includes('number'));
  return [...new Set(lists.flat())].filter((type) => lists.every((list) => fits(list, type)));
}

/** Whether the parts have no type in common. A part whose only type is `null` is ignored. */
export function disagreeOnType(parts: Raw[]): boolean {
  const lists = typeLists(parts).filter((list) => list.join() !== 'null');
  return lists.length > 0 && !sharedTypes(lists).length;
}

/** The non-null types that all parts allow. */
export const valueTypes = (parts: Raw[]): string[] =>
  sharedTypes(typeLists(parts)).filter((type) => type !== 'null');

/** The last format that a converter checks, or else the last format. */
function formatOf(reader: Reader, parts: Raw[], place: string): string | undefined {
  const formats = valuesOf(parts, 'format')
    .filter((format) => typeof format === 'string')
    .filter((format) => format !== 'int-or-string');
  const checked = formats.filter((format) => STRING_FORMATS.includes(format));
  if (new Set(checked).size > 1) {
    reader.warn(place, `its parts disagree on "format"; the last one is used (${checked.at(-1)})`);
  }
  return checked.at(-1) ?? formats.at(-1);
}

function readLimits(
  reader: Reader,
  parts: Raw[],
  type: string,
  place: string,
): { limits?: Limits } {
  const read = limitsOf(parts, type);
  if (read.limits && leavesNoValue(read.limits)) {
    reader.warn(place, 'its lower limit is above its upper limit, so no value keeps to both');
  }
  return read;
}

function typesOf(reader: Reader, parts: Raw[], place: string): string[] {
  const lists = typeLists(parts);
  const shared = sharedTypes(lists);
  const types = shared.length ? shared : (lists.at(-1) ?? []);
  if (disagreeOnType(parts)) {
    reader.warn(place, `its parts disagree on "type"; the last one is used (${types.join(', ')})`);
  }
  const strange = types.find((type) => !TYPES.includes(type));
  if (strange !== undefined) {
    reader.warn(place, `the type "${strange}" has no JSON form; any value is accepted`);
    return [];
  }
  if (lists.length) return types.filter((type) => type !== 'integer' || !types.includes('number'));

  const uses = (keywords: string[]): boolean =>
    keywords.some((word) => valuesOf(parts, word).length);
  if (uses(OBJECT_KEYWORDS) || valuesOf(parts, 'required').some(Array.isArray)) return ['object'];
  if (valuesOf(parts, 'items').some(Array.isArray)) {
    reader.warn(
      place,
      '"items" is a list and there is no "type"; it is read as a tuple. For a choice, write "anyOf"',
    );
  }
  if (uses(ARRAY_KEYWORDS)) return ['array'];
  return STRING_FORMATS.includes(formatOf(reader, parts, place) ?? '') ? ['string'] : [];
}

/** The properties that `then`, `else` or `dependentSchemas` declare. */
function conditionalProperties(reader: Reader, parts: Raw[]): [string, unknown][] {
  const inner = reader
    .partsOf(parts.flatMap(conditionalsOf))
    .filter((part) => !parts.includes(part));
  if (!inner.length) return [];
  const properties = inner.flatMap((part) => entriesOf(part.properties));
  return [...properties, ...conditionalProperties(reader, [...parts, ...inner])];
}

function readOtherKeys(reader: Reader, parts: Raw[], place: string): Schema | undefined {
  const stated = OTHER_KEYS.flatMap((keyword) => valuesOf(parts, keyword));
  const patterns = valuesOf(parts, 'patternProperties').flatMap(entriesOf);
  const branches = patterns
    .filter(([, schema]) => schema !== false)
    .map(([, schema]) => reader.read([schema], place));
  const isExact =
    patterns.length === 1 && (stated.includes(false) || ANY_KEY.test(patterns[0]![0]));
  if (patterns.length && !isExact) {
    reader.warn(
      place,
      'the patterns of "patternProperties" are not checked; every undeclared key is read as any of their schemas',
    );
  }
  if (stated.length && !stated.includes(false)) branches.push(reader.read(stated, place));
  if (branches.length < 2) return branches[0];
  const writeOnly = branches.some((branch) => branch.writeOnly);
  const notes = { place, nullable: false, ...(writeOnly && { writeOnly }) };
  return { ...notes, kind: 'union', branches, inclusive: false };
}

function readObject(reader: Reader, parts: Raw[], place: string): Shape {
  const declared = new Map<string, unknown[]>();
  for (const [key, schema] of valuesOf(parts, 'properties').flatMap(entriesOf)) {
    declared.set(key, [...(declared.get(key) ?? []), schema]);
  }
  const required = new Set(valuesOf(parts, 'required').flatMap(listOf).map(String));
  const isFreeForm = !declared.size && !OTHER_KEYS.some((k) => valuesOf(parts, k).includes(false));
  const additional =
    readOtherKeys(reader, parts, place) ?? (isFreeForm ? reader.read([], place) : undefined);

  const conditional = conditionalProperties(reader, parts);
  // Mappers do not evaluate conditions, so a conditionally `writeOnly` key is always `writeOnly`.
  const writeOnly = conditional
    .filter(([, schema]) => isRaw(schema) && reader.directions.of([schema]).writeOnly)
    .map(([key]) => key);
  // A key is `readOnly` here only if conditions alone declare it, and all of them mark it so.
  const isReadOnly = (key: string): boolean => {
    const schemas = conditional.filter(([one]) => one === key).map(([, schema]) => schema);
    const isSo = (schema: unknown): boolean =>
      isRaw(schema) && !!reader.directions.of([schema]).readOnly;
    return !declared.has(key) && schemas.length > 0 && schemas.every(isSo);
  };
  const keys = new Set([...declared.keys(), ...required, ...conditional.map(([key]) => key)]);
  const properties = [...keys]
    .filter((key) => !declared.get(key)?.includes(false))
    .map((key) => {
      const written = declared.get(key);
      const undeclared = required.has(key) ? additional : undefined;
      const schema = (!written && undeclared) || reader.read(written ?? [], place);
      const direction = {
        ...(writeOnly.includes(key) && { writeOnly: true }),
        ...(isReadOnly(key) && { readOnly: true }),
      };
      return { key, required: required.has(key), schema: { ...schema, ...direction } };
    });
  return { kind: 'object', properties, ...(additional && { additional }) };
}

function readArray(reader: Reader, parts: Raw[], place: string): Shape {
  const items = valuesOf(parts, 'items');
  const heads = [...valuesOf(parts, 'prefixItems'), ...items].filter(Array.isArray);
  const tails = items.filter((item) => !Array.isArray(item));
  if (!heads.length) return { kind: 'array', items: reader.read(tails, place) };

  tails.push(...valuesOf(parts, 'additionalItems'));
  const { minItems = 0, maxItems = Infinity } = limitsOf(parts, 'array').limits ?? {};
  const length = Math.max(...heads.map((head) => head.length));
  const isClosed = tails.includes(false) || maxItems <= length;
  const writtenAt = (index: number): unknown[] => heads.map((head) => head[index]);
  return {
    kind: 'tuple',
    items: Array.from({ length }, (_, index) => reader.read(writtenAt(index), place)),
    minItems: Math.min(length, Math.max(0, minItems)),
    ...(!isClosed && { rest: reader.read(tails, place) }),
  };
}

/** Reads parts that have no unresolved `oneOf` or `anyOf`. */
export function readShape(reader: Reader, parts: Raw[], notes: Notes): Schema {
  const { place } = notes;
  for (const part of parts) {
    const at = reader.documents.placeOf(part) ?? place;
    const conditions = CONDITIONS.filter((word) => isRaw(part[word]));
    for (const keyword of [...conditions, ...unsupportedLimits(part)]) {
      reader.warn(at, `"${keyword}" cannot be expressed, and is not checked`);
    }
    if (part.$dynamicRef) reader.warn(at, '"$dynamicRef" is not followed; any value is accepted');
  }
  const allTypes = typesOf(reader, parts, place);
  const types = allTypes.filter((type) => type !== 'null');
  const members = membersOf(parts);
  if (disagreeOnMembers(parts)) {
    reader.warn(place, 'its parts share no value of "enum" or "const"; the last list is used');
  }
  const nullable = notes.nullable || allTypes.includes('null') || members.includes(null);
  const values = members.filter((member) => member !== null);

  // An `enum` beside `type: array` is a common mistake: it was meant for the items.
  if (values.length && values.every(isLiteral) && !(types.length === 1 && types[0] === 'array')) {
    return { ...notes, nullable, ...enumOf(values, parts, types) };
  }
  if (values.length) reader.warn(place, 'an "enum" or "const" for objects or lists is not checked');
  else if (members.length || (allTypes.length && !types.length)) {
    return { ...notes, nullable: true, kind: 'null' };
  }

  const format = formatOf(reader, parts, place);
  const shapeOf = (type: string): Shape => {
    if (type === 'object') return readObject(reader, parts, place);
    if (type === 'array') return readArray(reader, parts, place);
    return { kind: type as 'string', ...(format !== undefined && { format }) };
  };
  const unchecked = readUnchecked(reader, parts, place);
  const shapes = types.map((type) => ({
    ...shapeOf(type),
    ...readLimits(reader, parts, type, place),
    ...unchecked,
  }));
  if (shapes.length < 2)
    return { ...notes, nullable, ...(shapes[0] ?? { kind: 'unknown', ...unchecked }) };
  const branches = shapes.map((shape) => ({ place, nullable: false, ...shape }));
  return { ...notes, nullable, kind: 'union', branches, inclusive: false };
}
