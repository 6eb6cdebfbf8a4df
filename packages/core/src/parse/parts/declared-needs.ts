import type { Key } from '../../errors/issue';
import type { ComputedField, Field } from '../../plan/fields';
import { readProperty, writeKey, type Fields } from '../../engines/closures/property';
import { malformed } from './scope';

/** Throws unless every name in the `needs` of the `added` fields is mapped before that field runs. */
export function checkNeeds(
  fields: readonly Field[],
  added: readonly Field[],
  at: readonly Key[],
): void {
  for (const field of added) {
    for (const name of (field as ComputedField).needs ?? []) {
      const isMapped = fields.some(
        (other, index) =>
          other.key === name &&
          !other.isWithheld &&
          (other.kind === 'read' || index < fields.indexOf(field)),
      );
      if (!isMapped) malformed([...at, field.key], `needs "${name}", which is no earlier field`);
    }
  }
}

/** A plain object with only these fields of the model. A field that is absent stays absent. */
export function neededPart(model: Fields, needs: readonly string[]): Fields {
  const part: Fields = {};
  for (const key of needs) {
    const value = readProperty(model, key);
    if (value !== undefined) writeKey(part, key, value);
  }
  return part;
}
