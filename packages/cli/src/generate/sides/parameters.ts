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

/** The property that a parameter becomes in the parsed query or path. */
function asParsed(
  spec: Spec,
  parameter: Property,
  { style, separator }: ParameterStyle,
  warn: Warn,
): MarkedProperty {
  if (style === 'json') return { ...parameter, encoding: 'json' };
  if (style === 'deepObject') return parameter;

  const target = resolve(spec, parameter.schema);
  const isPrefixed = style === 'label' || style === 'matrix';
  if (isPrefixed || target.kind === 'object') {
    const { place, description, deprecated } = parameter.schema;
    const subject = isPrefixed ? `the style "${style}"` : 'an object in one parameter';
    warn(place, `${subject} is not parsed, so "${parameter.key}" stays text`);
    const notes = { place, description, deprecated, nullable: false };
    return { ...parameter, schema: { ...notes, kind: 'string' } };
  }
  if (separator === undefined) return parameter;

  const shapes = target.kind === 'union' ? branchesOf(spec, target) : [target];
  const lists = shapes.filter((one) => isList(resolve(spec, one)));
  const hasInnerList = (list: Schema): boolean =>
    childrenOf(resolve(spec, list)).some((item) => resolve(spec, item).kind === 'array');
  if (lists.some(hasInnerList))
    warn(target.place, `the lists inside "${parameter.key}" are not split`);
  if (lists.length === shapes.length) return { ...parameter, encoding: { separator } };
  if (lists.length) warn(target.place, `"${parameter.key}" need not be a list, so it is not split`);
  return parameter;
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
  const fields = properties.map((property) => {
    const style = styles.get(property.key);
    const { kind } = resolve(spec, property.schema);
    const isText = style?.style === 'json' ? kind !== 'string' : kind !== 'object';
    return style && isText ? asParsed(spec, property, style, warn) : property;
  });
  return withNestedPaths(fields);
}

/** One object for all parameters, in which the keys of an exploded object are parameters too. */
export function sentParameters(
  spec: Spec,
  { schema, styles }: Parameters,
): Marked & { kind: 'object' } {
  const properties = new Map<string, Property>();
  let { additional } = schema;
  for (const parameter of schema.properties) {
    const target = resolve(spec, parameter.schema);
    const { style, explode } = styles.get(parameter.key) as ParameterStyle;
    if (target.kind !== 'object' || style !== 'form' || !explode) {
      properties.set(parameter.key, parameter);
      continue;
    }
    additional ??= target.additional;
    for (const one of target.properties) {
      if (one.key !== parameter.key && properties.has(one.key)) continue;
      properties.set(one.key, { ...one, required: one.required && parameter.required });
    }
  }
  return { ...schema, properties: [...properties.values()], additional, isParameters: true };
}

/** The parameters as a server's parser returns them. */
export function parametersSchema(spec: Spec, parameters: Parameters, warn: Warn): Marked {
  const sent = sentParameters(spec, parameters);
  const properties = sent.properties.map((property) =>
    parameters.schema.properties.includes(property)
      ? asParsed(spec, property, parameters.styles.get(property.key)!, warn)
      : property,
  );
  return { ...sent, properties: withNestedPaths(properties) };
}
