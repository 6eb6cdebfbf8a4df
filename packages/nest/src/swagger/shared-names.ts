import { renameDefinitions, shapeOf, type Described, type Schema } from '@remold/http/openapi';

/** The shape of each component name in this process. Swagger does not say which document it is making. */
const shapes = new Map<string, string>();

function claim(wanted: string, shape: string, taken: ReadonlySet<string>): string {
  const isFree = (name: string): boolean =>
    !taken.has(name) && (shapes.get(name) ?? shape) === shape;
  let name = wanted;
  for (let count = 2; !isFree(name); count++) name = `${wanted}_${count}`;
  shapes.set(name, shape);
  return name;
}

/** Renames `$defs` to component names, such as `User` and `UserInput`, avoiding `takenNames`. */
export function share(
  { io, schema, definitions }: Described,
  takenNames: ReadonlySet<string>,
): Schema {
  const componentOf = (name: string): string =>
    claim(
      name + (io === 'input' && !name.endsWith('Input') ? 'Input' : ''),
      shapeOf(name, definitions),
      takenNames,
    );
  const renamed = renameDefinitions({ io, schema, definitions }, componentOf);
  return { ...renamed.schema, $defs: renamed.definitions };
}
