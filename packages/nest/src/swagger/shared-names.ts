import { renameDefinitions, shapeOf, type Described, type Schema } from '@remold/http/openapi';
import { isSameComponent } from './origin';

/** The shape of each component name in this process. Swagger does not say which document it is making. */
const shapes = new Map<string, string>();
const published = new Map<string, Schema>();

function claim(wanted: string, shape: string, taken: ReadonlySet<string>): string {
  const isFree = (name: string): boolean =>
    !taken.has(name) && (shapes.get(name) ?? shape) === shape;
  let name = wanted;
  for (let count = 2; !isFree(name); count++) name = `${wanted}_${count}`;
  shapes.set(name, shape);
  return name;
}

interface Shared extends Described {
  /** The former key of each definition, by its component name. */
  readonly keys: ReadonlyMap<string, string>;
}

/** Renames definitions to component names, such as `User` and `UserInput`, avoiding `takenNames`. */
export function share(described: Described, takenNames: ReadonlySet<string>): Shared {
  const keys = new Map<string, string>();
  const renamed = renameDefinitions(described, (key) => {
    const suffix = described.io === 'input' && !key.endsWith('Input') ? 'Input' : '';
    const name = claim(key + suffix, shapeOf(key, described.definitions), takenNames);
    keys.set(name, key);
    return name;
  });
  for (const [name, schema] of Object.entries(renamed.definitions)) published.set(name, schema);
  return { ...renamed, keys };
}

/** Whether a component is one that `share` named. */
export function wasShared(name: string, schema: Schema): boolean {
  return published.has(name) && isSameComponent(schema, published.get(name)!);
}
