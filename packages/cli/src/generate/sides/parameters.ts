import {
  childrenOf,
  isList,
  resolve,
  type Parameters,
  type ParameterStyle,
  type Property,
  type Schema,
  type SchemaOf,
  type Spec,
} from '../../spec/model';
import { branchesOf } from '../branches';
import type { Warn } from '../../spec/warnings';
import type { Marked, MarkedProperty } from './side';

/** The properties that a parameter becomes in the parsed query or path. */
function keysOf(
  spec: Spec,
  parameter: Property,
  { style, explode, separator }: ParameterStyle,
  warn: Warn,
): MarkedProperty[] {
  if (style === 'json') return [{ ...parameter, encoding: 'json' }];
  if (style === 'deepObject') return [parameter];

  const target = resolve(spec, parameter.schema);
  const isPrefixed = style === 'label' || style === 'matrix';
  if (target.kind === 'object' && style === 'form' && explode) {
    return target.properties.map((one) => ({
      ...one,
      required: one.required && parameter.required,
    }));
  }
  if (isPrefixed || target.kind === 'object') {
    const { place, description, deprecated } = parameter.schema;
    const subject = isPrefixed ? `the style "${style}"` : 'an object in one parameter';
    warn(place, `${subject} is not parsed, so "${parameter.key}" stays text`);
    const notes = { place, description, deprecated, nullable: false };
    return [{ ...parameter, schema: { ...notes, kind: 'string' } }];
  }
  if (separator === undefined) return [parameter];

  const shapes = target.kind === 'union' ? branchesOf(spec, target) : [target];
  const lists = shapes.filter((one) => isList(resolve(spec, one)));
  const hasInnerList = (list: Schema): boolean =>
    childrenOf(resolve(spec, list)).some((item) => resolve(spec, item).kind === 'array');
  if (lists.some(hasInnerList))
    warn(target.place, `the lists inside "${parameter.key}" are not split`);
  if (lists.length === shapes.length) return [{ ...parameter, encoding: { separator } }];
  if (lists.length) warn(target.place, `"${parameter.key}" need not be a list, so it is not split`);
  return [parameter];
}

const BRACKETED = /^[\w-]+(?:\[[a-z_][\w-]*\])*(?:\[\])?$/i;

/** Adds `nestedPath` to keys like `ids[]` and `page[size]`, which some query parsers nest. */
function withNestedPaths(properties: MarkedProperty[]): MarkedProperty[] {
  const pathOf = (key: string): string =>
    key.replace('[]', '').replaceAll('[', '.').replaceAll(']', '');
  const paths = properties.map(({ key }) => pathOf(key));
  return properties.map((property, index) => {
    const nestedPath = paths[index]!;
    const isOwn = paths.every(
      (path, at) => at === index || !`${path}.`.startsWith(`${nestedPath}.`),
    );
    const isBracketed = property.key.includes('[') && BRACKETED.test(property.key);
    return isBracketed && isOwn ? { ...property, nestedPath } : property;
  });
}

/** The fields of a parsed form. Non-JSON objects are left for the server's parser to nest. */
export function formFields(
  spec: Spec,
  { properties }: SchemaOf<'object'>,
  styles: Parameters['styles'],
  warn: Warn,
): MarkedProperty[] {
  const fields = properties.flatMap((property) => {
    const style = styles.get(property.key);
    const { kind } = resolve(spec, property.schema);
    const isText = style?.style === 'json' ? kind !== 'string' : kind !== 'object';
    return style && isText ? keysOf(spec, property, style, warn) : [property];
  });
  return withNestedPaths(fields);
}

export function parametersSchema(spec: Spec, { schema, styles }: Parameters, warn: Warn): Marked {
  const properties = new Map<string, MarkedProperty>();
  let { additional } = schema;
  for (const parameter of schema.properties) {
    const style = styles.get(parameter.key) as ParameterStyle;
    for (const property of keysOf(spec, parameter, style, warn)) {
      const isOwn = property.key === parameter.key;
      if (isOwn || !properties.has(property.key)) properties.set(property.key, property);
    }
    const target = resolve(spec, parameter.schema);
    const isSpread = target.kind === 'object' && style.style === 'form' && style.explode;
    if (isSpread) additional ??= target.additional;
  }
  const keys = withNestedPaths([...properties.values()]);
  return { ...schema, properties: keys, additional, isParameters: true };
}
