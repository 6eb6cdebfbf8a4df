import type { Components } from './components';
import { queryStyle } from './query-style';
import {
  inline,
  isEnum,
  propertiesOf,
  type Described,
  type Property,
  type Schema,
} from './schemas';
import { withoutNull } from './without-null';

export interface Parameter {
  readonly name: string;
  readonly in: 'path' | 'query' | 'header';
  readonly required: boolean;
  readonly description?: string;
  readonly deprecated?: boolean;
  readonly style?: string;
  readonly explode?: boolean;
  readonly schema: Schema;
}

/** Other named schemas are written out, since `null` must be removed from them for this use only. */
const isEnumWithoutNull = (definition: Schema): boolean =>
  isEnum(definition) && !(definition.enum as unknown[]).includes(null);

/** The parameter for one key that a mapper reads from a request's path, query or headers. */
export function parameterOf(
  place: Parameter['in'],
  property: Property,
  components: Components,
): Parameter {
  const schema = withoutNull(inline(property, isEnumWithoutNull));
  return {
    name: property.name,
    in: place,
    required: place === 'path' || property.required,
    ...(typeof schema.description === 'string' && { description: schema.description }),
    ...(schema.deprecated === true && { deprecated: true }),
    ...(place === 'query' && queryStyle(schema)),
    schema: components.refer({ ...property, schema }),
  };
}

/** The keys of an object, or of any branch of a union. A key that some branch lacks is optional. */
function keysOf(described: Described): Property[] {
  const {
    allOf = [],
    anyOf,
    oneOf = anyOf ?? [],
    ...own
  } = described.schema as {
    allOf?: Schema[];
    anyOf?: Schema[];
    oneOf?: Schema[];
  };
  const keysIn = (schema: Schema): Property[] => keysOf({ ...described, schema });
  const branches = oneOf.map(keysIn);
  const ofBranches = branches.flat().map((key) => {
    const uses = branches.map((keys) => keys.find(({ name }) => name === key.name));
    const schemas = new Map(
      uses.flatMap((use) => (use ? [[JSON.stringify(use.schema), use.schema]] : [])),
    );
    return {
      ...key,
      required: uses.every((use) => use?.required),
      schema: schemas.size > 1 ? { anyOf: [...schemas.values()] } : key.schema,
    };
  });
  const keys = [
    ...propertiesOf({ ...described, schema: own }),
    ...allOf.flatMap(keysIn),
    ...ofBranches,
  ];
  return keys.filter((key, index) => keys.findIndex(({ name }) => name === key.name) === index);
}

/** One parameter for each key that the mapper of a whole path, query or set of headers reads. */
export function parametersOf(
  place: Parameter['in'],
  described: Described,
  components: Components,
): Parameter[] {
  const schema = withoutNull(inline(described, isEnumWithoutNull));
  return keysOf({ ...described, schema }).map((key) => parameterOf(place, key, components));
}
