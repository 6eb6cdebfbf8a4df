import { parametersOf, print, type Template } from './template';

export interface PathParameter {
  /** Its name in the OpenAPI path. */
  readonly name: string;
  /** Its key in `req.params`. There is none if a later parameter has the same key. */
  readonly key?: string;
}

export interface OpenApiPath {
  readonly path: string;
  readonly pathParameters: readonly PathParameter[];
}

/** OpenAPI treats paths that differ only in the names of their parameters as one. */
export const shapeOf = (template: Template): string => print(template, () => '{}') || '/';

function uniqueNames(keys: readonly string[]): string[] {
  const taken = new Set(keys);
  return keys.map((key, at) => {
    if (keys.lastIndexOf(key) === at) return key;
    let count = 2;
    while (taken.has(`${key}_${count}`)) count += 1;
    taken.add(`${key}_${count}`);
    return `${key}_${count}`;
  });
}

/** Writes the paths of one document. The first template of a shape names its parameters. */
export class OpenApiPaths {
  readonly #names = new Map<string, readonly string[]>();

  of(template: Template): OpenApiPath {
    const shape = shapeOf(template);
    const keys = parametersOf(template).map(({ key }) => key);
    const names = this.#names.get(shape) ?? uniqueNames(keys);
    this.#names.set(shape, names);

    let next = 0;
    return {
      path: print(template, () => `{${names[next++]}}`) || '/',
      pathParameters: names.map((name, at) =>
        keys.lastIndexOf(keys[at]!) === at ? { name, key: keys[at] } : { name },
      ),
    };
  }
}
