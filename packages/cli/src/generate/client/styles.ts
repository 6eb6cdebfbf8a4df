import {
  resolve,
  type Operation,
  type ParameterStyle,
  type Schema,
  type Spec,
} from '../../spec/model';
import { literal, propertyKey } from '../text';
import { PARTS, type Part } from './messages';

const DEFAULTS: Record<Part, string> = {
  params: 'commaDelimited',
  query: 'form',
  headers: 'commaDelimited',
  body: 'form',
};

/** The runtime's name for a style, or `undefined` if the style cannot affect such a value. */
function styleName({ style, explode }: ParameterStyle, { kind }: Schema): string | undefined {
  if (style === 'json') return style;
  if (style === 'label' || style === 'matrix') return explode ? `${style}Exploded` : style;
  if (!['array', 'tuple', 'object', 'union', 'unknown'].includes(kind)) return undefined;
  if (style === 'deepObject') return style;
  if (style === 'simple') return explode && kind !== 'array' ? 'simpleExploded' : 'commaDelimited';
  if (explode) return 'form';
  return style === 'form' ? 'commaDelimited' : style;
}

/** A string with a JSON content type already is JSON text, and files cannot be joined. */
function isSentAsItIs(spec: Spec, field: Schema, style: string): boolean {
  if (style === 'json') return field.kind === 'string';
  const item = field.kind === 'array' ? resolve(spec, field.items) : field;
  const mayBeFile = item.kind === 'unknown' || (item.kind === 'string' && item.format === 'binary');
  return mayBeFile && style.endsWith('Delimited');
}

function stylesOf(spec: Spec, operation: Operation, part: Part): string[] {
  const source = part === 'headers' ? operation.call?.headers : operation[part];
  const object = source && resolve(spec, source.schema);
  if (!source || object?.kind !== 'object') return [];
  return object.properties.flatMap(({ key, schema }) => {
    const style = source.styles.get(key);
    const value = resolve(spec, schema);
    const name = style && styleName(style, value);
    if (!name || name === DEFAULTS[part]) return [];
    if (part === 'body' && isSentAsItIs(spec, value, name)) return [];
    return `${propertyKey(key)}: ${literal(name)}`;
  });
}

/** The styles that differ from the runtime's defaults, as an object literal. */
export function writeStyles(spec: Spec, operation: Operation): string | undefined {
  const parts = PARTS.flatMap((part) => {
    const styles = stylesOf(spec, operation, part);
    return styles.length ? `${part}: { ${styles.join(', ')} }` : [];
  });
  return parts.length ? `{ ${parts.join(', ')} }` : undefined;
}
