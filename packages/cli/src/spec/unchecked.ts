import { entriesOf, isRaw, type Raw } from './documents';
import type { Notes } from './model';
import type { Reader } from './reader';

export const conditionalsOf = (part: Raw): unknown[] => [
  part.then,
  part.else,
  ...entriesOf(part.dependentSchemas).map(([, schema]) => schema),
];

function matches(pattern: string, key: string): boolean {
  try {
    return new RegExp(pattern, 'u').test(key);
  } catch {
    return true;
  }
}

/** A declared key must also fit the patterns that it matches, and the `additionalProperties` of other parts. */
function besideDeclarations(part: Raw, keys: string[]): Raw[] {
  const own = entriesOf(part.properties).map(([key]) => key);
  return keys.flatMap((key) => {
    const matched = entriesOf(part.patternProperties)
      .filter(([pattern]) => matches(pattern, key))
      .map(([, schema]) => schema);
    const schemas = matched.length || own.includes(key) ? matched : [part.additionalProperties];
    return schemas.filter(isRaw).map((schema) => ({ properties: { [key]: schema } }));
  });
}

/** Reads the subschemas that the model cannot express, if they contain `readOnly` or `writeOnly`. */
export function readUnchecked(
  reader: Reader,
  parts: Raw[],
  place: string,
): Pick<Notes, 'unchecked'> {
  const keys = parts.flatMap((part) => entriesOf(part.properties).map(([key]) => key));
  const unchecked = parts
    .flatMap((part) => [
      ...conditionalsOf(part).filter(isRaw),
      ...[part.contains, part.unevaluatedItems].filter(isRaw).map((items) => ({ items })),
      ...(part.patternProperties || part.additionalProperties
        ? besideDeclarations(part, keys)
        : []),
    ])
    .filter((schema) => reader.directions.areWithin(schema))
    .map((schema) => reader.read([schema], place));
  return unchecked.length ? { unchecked } : {};
}
