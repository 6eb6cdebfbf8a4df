import {
  isEnum,
  mapSubschemas,
  mapValues,
  redirectRefs,
  shapeOf,
  type Described,
  type Schema,
} from './schemas';

interface Component {
  /** The mapper's name, before any suffix. */
  readonly name: string;
  /** The directions that use it. Only an enum can have both. */
  readonly directions: Set<Described['io']>;
  schema: Schema;
}

const COMPONENTS = '#/components/schemas/';
const PROVISIONAL = '#/remold/provisional/';

/** `toJsonSchema` numbers the mappers that share a name within one schema. A document has its own count. */
function withoutNumber(key: string, { title }: Schema): string {
  const number = /_\d+$/.exec(key)?.[0];
  const isPartOfName =
    typeof title === 'string' && title.replace(/\W/gu, '_').endsWith(number ?? '');
  return number && !isPartOfName ? key.slice(0, -number.length) : key;
}

/** Equal mappers become one component, which a union must list once: `oneOf` refuses two matches. */
function withDistinctBranches(given: Schema): Schema {
  const schema = mapSubschemas(given, withDistinctBranches);
  for (const keyword of ['anyOf', 'oneOf']) {
    const branches = schema[keyword];
    if (!Array.isArray(branches)) continue;
    schema[keyword] = [...new Map(branches.map((one) => [JSON.stringify(one), one])).values()];
  }
  return schema;
}

/** Copies JSON data, with `change` applied to each string. Instances of classes are kept as they are. */
function mapStrings(value: unknown, change: (text: string) => string): unknown {
  if (typeof value === 'string') return change(value);
  if (Array.isArray(value)) return value.map((item) => mapStrings(item, change));
  if (typeof value !== 'object' || value === null) return value;
  const isPlain = !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);
  return isPlain ? mapValues(value as Schema, (inner) => mapStrings(inner, change)) : value;
}

/**
 * The named schemas of one document. A name depends on every use of its mapper, so `refer` returns
 * provisional refs, and `resolve` replaces them once the document is whole.
 */
export class Components {
  readonly #taken: ReadonlySet<string>;
  readonly #refByShape = new Map<string, string>();
  readonly #byRef = new Map<string, Component>();

  /** `taken` are the names of the schemas that the document has from elsewhere. */
  constructor(taken: Iterable<string> = []) {
    this.#taken = new Set(taken);
  }

  /** Returns the schema, with provisional refs to its definitions. */
  refer({ io, schema, definitions }: Described): Schema {
    const refs = new Map<string, string>();
    const refTo = (key: string): string => {
      if (refs.has(key)) return refs.get(key)!;
      const definition = definitions[key] ?? {};
      const name = withoutNumber(key, definition);
      const shape = [name, isEnum(definition) ? 'enum' : io, shapeOf(key, definitions)].join(' ');
      const ref = this.#refByShape.get(shape) ?? PROVISIONAL + this.#byRef.size;
      refs.set(key, ref);

      const component = this.#byRef.get(ref) ?? { name, directions: new Set(), schema: {} };
      this.#refByShape.set(shape, ref);
      this.#byRef.set(ref, component);
      if (!component.directions.has(io)) {
        component.directions.add(io);
        component.schema = withDistinctBranches(redirectRefs(definition, refTo));
      }
      return ref;
    };
    return withDistinctBranches(redirectRefs(schema, refTo));
  }

  /** Returns a copy of `value` with final refs, and the schemas that it refers to, sorted by name. */
  resolve<Value>(value: Value): { resolved: Value; schemas: Record<string, Schema> } {
    const names = this.#name(this.#reachedFrom(value));
    const finalRef = (text: string): string => {
      const component = this.#byRef.get(text);
      return component ? COMPONENTS + names.get(component) : text;
    };
    const schemas = [...names]
      .sort(([, a], [, b]) => (a < b ? -1 : 1))
      .map(([{ schema }, name]) => [name, mapStrings(schema, finalRef)]);
    return { resolved: mapStrings(value, finalRef) as Value, schemas: Object.fromEntries(schemas) };
  }

  #reachedFrom(value: unknown): Component[] {
    const reached = new Set<Component>();
    const reach = (text: string): string => {
      const component = this.#byRef.get(text);
      if (component) reached.add(component);
      return text;
    };
    mapStrings(value, reach);
    for (const { schema } of reached) mapStrings(schema, reach);
    return [...this.#byRef.values()].filter((component) => reached.has(component));
  }

  #name(components: readonly Component[]): Map<Component, string> {
    const outputs = components.filter(({ directions }) => directions.has('output'));
    const inputs = components.filter(({ directions }) => !directions.has('output'));
    const outputNames = new Set(outputs.map(({ name }) => name));
    const needsSuffix = ({ name }: Component): boolean =>
      outputNames.has(name) && !name.endsWith('Input');

    // A name that the user wrote wins over the same name made with a suffix or a number.
    const wanted = new Map<Component, string>([
      ...[...outputs, ...inputs.filter((one) => !needsSuffix(one))].map(
        (one) => [one, one.name] as const,
      ),
      ...inputs.filter(needsSuffix).map((one) => [one, `${one.name}Input`] as const),
    ]);
    const reserved = new Set(wanted.values());
    const used = new Set(this.#taken);
    const names = new Map<Component, string>();
    for (const [component, base] of wanted) {
      let name = base;
      for (let count = 2; used.has(name) || (name !== base && reserved.has(name)); count++) {
        name = `${base}_${count}`;
      }
      used.add(name);
      names.set(component, name);
    }
    return names;
  }
}
