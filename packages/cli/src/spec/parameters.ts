import { CannotRun } from '../terminal/exit';
import {
  childOf,
  entriesOf,
  isRaw,
  listOf,
  type Documents,
  type Located,
  type Raw,
} from './documents';
import { JSON_TYPE, schemaFor } from './media-types';
import type { ParameterStyle } from './model';

export interface Parameter {
  name: string;
  /** `query`, `path`, `header` or `cookie`; in Swagger 2 also `body` or `formData`. */
  location: string;
  raw: Raw;
  schema: Located;
}

type Style = ParameterStyle['style'];

const SEPARATORS: Record<Style, string | undefined> = {
  form: ',',
  simple: ',',
  label: ',',
  matrix: ',',
  spaceDelimited: ' ',
  pipeDelimited: '|',
  tabDelimited: '\t',
  deepObject: undefined,
  json: undefined,
};
const COLLECTION_FORMATS = new Map<unknown, Style>([
  ['ssv', 'spaceDelimited'],
  ['pipes', 'pipeDelimited'],
  ['tsv', 'tabDelimited'],
]);

const isStyle = (style: unknown): style is Style => Object.hasOwn(SEPARATORS, String(style));

export function styleOf(
  { raw, location }: Pick<Parameter, 'raw' | 'location'>,
  isSwagger: boolean,
): ParameterStyle {
  if (raw.content) return { style: 'json', explode: false };
  const stated = isSwagger ? COLLECTION_FORMATS.get(raw.collectionFormat) : raw.style;
  const style = isStyle(stated)
    ? stated
    : ['path', 'header'].includes(location)
      ? 'simple'
      : 'form';
  const explode = isSwagger
    ? raw.collectionFormat === 'multi'
    : (raw.explode ?? style === 'form') === true;
  // A path has no key to repeat, so an exploded list is still one string.
  const exploded = { simple: ',', label: '.', matrix: `;${String(raw.name)}=` }[style as string];
  const separator = explode ? exploded : SEPARATORS[style];
  return { style, explode, ...(separator !== undefined && { separator }) };
}

/** Reads the field styles from the `encoding` beside a form's schema. */
export function formStyles(content: unknown, schema: unknown): Map<string, ParameterStyle> {
  const media = entriesOf(content)
    .map(([, one]) => one)
    .find((one) => isRaw(one) && one.schema === schema);
  const styles = new Map<string, ParameterStyle>();
  for (const [key, raw] of entriesOf(isRaw(media) && media.encoding)) {
    if (!isRaw(raw)) continue;
    if (raw.style !== undefined || raw.explode !== undefined)
      styles.set(key, styleOf({ raw, location: 'formData' }, false));
    else if (JSON_TYPE.test(String(raw.contentType)))
      styles.set(key, { style: 'json', explode: false });
  }
  return styles;
}

/** Merges the parameters of a path item and its operation. The later declaration wins. */
export async function findParameters(
  documents: Documents,
  owners: Located[],
): Promise<Parameter[]> {
  const found = new Map<string, Parameter>();
  for (const owner of owners) {
    const list = await documents.dereference(childOf(owner, 'parameters'));
    for (const index of listOf(list.value).keys()) {
      const parameter = await documents.dereference(childOf(list, String(index)));
      const raw = parameter.value;
      if (!isRaw(raw) || raw.name === undefined || typeof raw.in !== 'string') {
        throw new CannotRun(
          `the parameter at ${documents.placeAt(parameter)} lacks "name" or "in"`,
        );
      }
      // Swagger 2 writes the keywords of the schema on the parameter itself.
      const schema = raw.schema
        ? childOf(parameter, 'schema')
        : (schemaFor(parameter, [/./]) ?? parameter);
      const name = String(raw.name);
      found.set(`${raw.in} ${name}`, { name, location: raw.in, raw, schema });
    }
  }
  return [...found.values()];
}

/** The parameters named in the path template. An undeclared one defaults to a string. */
export function parametersInPath(path: string, declared: Parameter[], owner: Located): Parameter[] {
  return [...path.matchAll(/\{([^{}]+)\}/g)].map(
    ([, name = '']) =>
      declared.find((one) => one.location === 'path' && one.name === name) ?? {
        name,
        location: 'path',
        raw: {},
        schema: { ...owner, value: { type: 'string' } },
      },
  );
}

/** An object schema with a property for each parameter. */
export function objectOf(parameters: Parameter[]): Raw {
  const properties = parameters.map(({ name, raw, schema }) => [
    name,
    { allOf: [schema.value], description: raw.description, deprecated: raw.deprecated },
  ]);
  const required = parameters.filter((one) => one.raw.required === true || one.location === 'path');
  return {
    type: 'object',
    properties: Object.fromEntries(properties),
    required: required.map(({ name }) => name),
  };
}
