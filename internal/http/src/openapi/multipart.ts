import { queryStyle } from './query-style';
import { inline, propertiesOf, type Described, type Schema } from './schemas';

export interface ObjectSchema extends Schema {
  readonly properties?: Record<string, Schema>;
  readonly required?: readonly string[];
}

/** One object with the fields of all parts, since Swagger UI makes its form from `properties`. */
export function mergeForm(parts: readonly Described[], declared: ObjectSchema): Described {
  const fields = parts.flatMap(propertiesOf);
  const { required: declaredAsRequired = [], ...keywords } = declared;
  const required = new Set([
    ...fields.filter((field) => field.required).map(({ name }) => name),
    ...declaredAsRequired,
  ]);
  const unions = parts.filter((part) => !propertiesOf(part).length).map(({ schema }) => schema);
  return {
    io: 'input',
    definitions: Object.assign({}, ...parts.map(({ definitions }) => definitions)),
    schema: {
      ...(unions.length > 0 && { allOf: unions }),
      ...keywords,
      type: 'object',
      properties: {
        ...Object.fromEntries(fields.map(({ name, schema }) => [name, schema])),
        ...declared.properties,
      },
      ...(required.size > 0 && { required: [...required] }),
    },
  };
}

/** A form's fields are text, like a query's, and have the same styles. */
export function formEncoding(form: Described): { encoding?: Record<string, object> } {
  const styles = propertiesOf(form).flatMap((field) => {
    const style = queryStyle(inline(field));
    return style ? [[field.name, style] as const] : [];
  });
  return styles.length ? { encoding: Object.fromEntries(styles) } : {};
}
