import { childrenOf, resolve, type Property, type Schema, type SchemaOf } from '../spec/model';
import { allowsNull, branchesOf } from './branches';
import { OTHERS } from './helpers';
import { claim, fieldsOf, type Field } from './names';
import { scalarOf } from './scalars';
import type { Scope } from './scope';
import { docComment, literal, propertyKey } from './text';

/** Mappers read what a server sends, and that never has a `writeOnly` property. */
export const isRequired = (scope: Scope, { required, schema }: Property): boolean =>
  required && !resolve(scope.spec, schema).writeOnly;

export const othersName = (fields: Field[]): string =>
  claim(OTHERS, new Set(fields.map(({ name }) => name)));

/** Whether it takes any value. One such branch makes a whole union so. */
export function isUnknown({ spec }: Scope, schema: Schema): boolean {
  const target = resolve(spec, schema);
  if (target.kind !== 'union' || target.discriminator) return target.kind === 'unknown';
  const branches = branchesOf(spec, target);
  return !branches.length || branches.some((branch) => resolve(spec, branch).kind === 'unknown');
}

function dictionaryType(scope: Scope, values: Schema): string {
  // TypeScript refuses a type alias that reaches itself through `Record`.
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
  return schema?.kind === 'object' && schema.properties.length > 0;
}

function objectType(scope: Scope, { properties, additional }: SchemaOf<'object'>): string {
  if (!properties.length) {
    if (additional) return dictionaryType(scope, additional);
    return `${scope.globalType('Record')}<string, never>`;
  }
  const fields = fieldsOf(properties);
  const members = fields.map((field) => {
    const key = propertyKey(field.name) + (isRequired(scope, field) ? '' : '?');
    return `${docComment(field.schema)}${key}: ${writeType(scope, field.schema)};`;
  });
  if (additional) {
    const comment = docComment({ description: 'The keys that the spec does not name.' });
    members.push(`${comment}${othersName(fields)}?: ${dictionaryType(scope, additional)};`);
  }
  return `{\n${members.join('\n')}\n}`;
}

function tupleType(scope: Scope, { items, minItems, rest }: SchemaOf<'tuple'>): string {
  const places = items.map((item, at) => `(${writeType(scope, item)})${at < minItems ? '' : '?'}`);
  if (rest) places.push(`...(${writeType(scope, rest)})[]`);
  return `[${places.join(', ')}]`;
}

function alternativesOf(scope: Scope, schema: Schema): string[] {
  if (schema.kind !== 'ref' && isUnknown(scope, schema)) return ['unknown'];
  switch (schema.kind) {
    case 'ref':
      return [scope.namesOf(schema.name).type];
    case 'enum':
      return schema.values.map(literal);
    case 'array':
      return [`(${writeType(scope, schema.items)})[]`];
    case 'tuple':
      return [tupleType(scope, schema)];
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

/** The type without the `null` that it may allow. Prettier takes out needless brackets. */
export function writeBareType(scope: Scope, schema: Schema): string {
  return [...new Set(alternativesOf(scope, schema))].join(' | ');
}

export function addsNull(scope: Scope, schema: Schema): boolean {
  const holdsNull = isUnknown(scope, schema) || resolve(scope.spec, schema).kind === 'null';
  return !holdsNull && allowsNull(scope.spec, schema);
}

export function writeType(scope: Scope, schema: Schema): string {
  return writeBareType(scope, schema) + (addsNull(scope, schema) ? ' | null' : '');
}
