import { childrenOf, resolve, type Schema, type SchemaOf } from '../spec/model';
import { within } from '../spec/walk';
import { allowsNull, branchesOf, isUnknown } from './branches';
import { fieldsOf, othersName } from './names';
import { scalarOf } from './scalars';
import type { Scope } from './scope';
import type { Marked, MarkedProperty } from './sides/side';
import { docComment, literal, oneLine, propertyKey } from './text';
import { writeDefault } from './write-default';

const WITHHELD = 'Only for requests: the mapper never gives it.';

/** The JSDoc for a type or property: its description, then the titles of its enum members. */
export function commentOn(schema: Schema, ...remarks: string[]): string {
  const isListing = ({ kind }: Schema): boolean => kind !== 'object';
  const titles = (within(schema).every(isListing) ? within(schema) : [])
    .flatMap((inner: Marked) => [...(inner.titles ?? [])])
    .map(([member, title]) => `- \`${literal(member)}\`: ${oneLine(title)}`);
  const paragraphs = [schema.description?.trim(), [...new Set(titles)].join('\n'), ...remarks];
  return docComment({ ...schema, description: paragraphs.filter(Boolean).join('\n\n') });
}

export function dictionaryType(scope: Scope, values: Schema): string {
  // TypeScript rejects a type alias that refers to itself through `Record`.
  const mayRecur = (schema: Schema): boolean =>
    schema.kind === 'ref'
      ? childrenOf(resolve(scope.spec, schema)).length > 0 && !isInterface(scope, schema.name)
      : childrenOf(schema).some(mayRecur);
  const type = writeType(scope, values);
  if (mayRecur(values)) return `{ [key: string]: ${type} }`;
  return `${scope.globalType('Record')}<string, ${type}>`;
}

export function isInterface({ spec }: Scope, name: string): boolean {
  const schema = spec.schemas.get(name);
  return (
    schema?.kind === 'object' &&
    schema.properties.some(({ withheld }: MarkedProperty) => withheld !== 'untyped')
  );
}

/** Whether a request needs this field. The server fills in one that has a default. */
export const mustBePassed = (scope: Scope, field: MarkedProperty): boolean =>
  field.required && writeDefault(scope, field) === undefined;

function objectType(scope: Scope, { properties, additional }: SchemaOf<'object'>): string {
  if (!properties.length) {
    if (additional) return dictionaryType(scope, additional);
    return `${scope.globalType('Record')}<string, never>`;
  }
  const fields = fieldsOf(properties);
  const members = fields
    .filter(({ withheld }) => withheld !== 'untyped')
    .map((field) => {
      const isThere = scope.isDraft
        ? mustBePassed(scope, field)
        : field.required || writeDefault(scope, field) !== undefined;
      const comment = commentOn(field.schema, field.withheld ? WITHHELD : '');
      return `${comment}${propertyKey(field.name)}${isThere ? '' : '?'}: ${writeType(scope, field.schema)};`;
    });
  if (additional) {
    const comment = docComment({ description: 'The keys that the spec does not name.' });
    members.push(`${comment}${othersName(fields)}?: ${dictionaryType(scope, additional)};`);
  }
  if (!members.length) return `${scope.globalType('Record')}<string, never>`;
  return `{\n${members.join('\n')}\n}`;
}

function tupleType(scope: Scope, { items, minItems, rest }: SchemaOf<'tuple'>): string {
  const places = items.map((item, at) => `(${writeType(scope, item)})${at < minItems ? '' : '?'}`);
  if (rest) places.push(`...(${writeType(scope, rest)})[]`);
  return `[${places.join(', ')}]`;
}

function alternativesOf(scope: Scope, schema: Marked): string[] {
  if (schema.isAny || (schema.kind !== 'ref' && isUnknown(scope.spec, schema))) return ['unknown'];
  if (schema.isFile) return [scope.globalType('Blob')];
  const readonly = scope.isDraft ? 'readonly ' : '';
  // `& {}` keeps autocompletion for the listed members, which plain `string` would absorb.
  if (schema.members) return [...schema.members.map(literal), `(${schema.kind} & {})`];
  switch (schema.kind) {
    case 'ref':
      return [scope.namesOf(schema.name).type];
    case 'enum':
      return schema.values.map(literal);
    case 'array':
      return [`${readonly}(${writeType(scope, schema.items)})[]`];
    case 'tuple':
      return [readonly + tupleType(scope, schema)];
    case 'object':
      return [objectType(scope, schema)];
    case 'union':
      return branchesOf(scope.spec, schema).flatMap((branch) => alternativesOf(scope, branch));
    default: {
      const type = scalarOf(schema)?.type ?? 'null';
      return [type === 'Date' ? scope.globalType(type) : type];
    }
  }
}

/** The type without `| null`. Prettier removes redundant parentheses later. */
export function writeBareType(scope: Scope, schema: Schema): string {
  return [...new Set(alternativesOf(scope, schema))].join(' | ');
}

export function addsNull(scope: Scope, schema: Schema): boolean {
  const holdsNull = isUnknown(scope.spec, schema) || resolve(scope.spec, schema).kind === 'null';
  return !holdsNull && allowsNull(scope.spec, schema);
}

export function writeType(scope: Scope, schema: Schema): string {
  const type = writeBareType(scope, schema);
  return type !== 'unknown' && addsNull(scope, schema) ? `${type} | null` : type;
}
