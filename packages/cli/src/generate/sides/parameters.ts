import {
  resolve,
  type Parameters,
  type ParameterStyle,
  type Property,
  type Spec,
} from '../../spec/model';
import { branchesOf } from '../branches';
import type { Warn } from '../warnings';
import type { Marked, MarkedProperty } from './side';

/** A parameter as the keys of a parsed query or path hold it. */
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
  const lists = shapes.filter((one) => ['array', 'tuple'].includes(resolve(spec, one).kind));
  if (lists.length === shapes.length) return [{ ...parameter, encoding: { separator } }];
  if (lists.length) warn(target.place, `"${parameter.key}" need not be a list, so it is not split`);
  return [parameter];
}

/** The object that a query or a path is parsed to. */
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
  return { ...schema, properties: [...properties.values()], additional, isParameters: true };
}
