import { resolve, type Schema, type Spec } from '../../../spec/model';
import { mapChildren, within } from '../../../spec/walk';
import type { Marked } from '../../sides/side';

/** OpenAPI 3.1 describes a file by leaving out its type. */
const mayBeFile = (schema: Schema): boolean =>
  schema.kind === 'unknown' || (schema.kind === 'string' && schema.format === 'binary');

/** Marks a form's files. A named schema that has one is copied, since JSON may use it too. */
export function withFiles(spec: Spec, form: Schema): Schema {
  const mark = (schema: Schema, isField: boolean, parents: string[]): Marked => {
    if (schema.kind === 'ref') {
      if (parents.includes(schema.name)) return schema;
      const marked = mark(resolve(spec, schema), isField, [...parents, schema.name]);
      const hasFile = within(marked).some((inner: Marked) => inner.isFile);
      return hasFile ? { ...marked, description: schema.description } : schema;
    }
    if (mayBeFile(schema)) return { ...schema, isFile: true };
    // An object inside a form is sent as JSON or as text, so it cannot hold a file.
    if (schema.kind === 'object' && isField) return schema;
    const holdsFields = isField || schema.kind === 'object';
    return mapChildren(schema, (child) => mark(child, holdsFields, parents));
  };
  return mark(form, false, []);
}
