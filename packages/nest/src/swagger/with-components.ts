import { Components, type Schema } from '@remold/http/openapi';
import { componentsUsedBy, mapChildren, mapComponentRefs } from './json-tree';
import { isSameComponent, originOf, type Origin } from './origin';
import { remakeSchemas } from './remake-schemas';
import { wasShared } from './shared-names';

interface SwaggerDocument {
  readonly openapi: string;
  readonly components?: { readonly schemas?: object };
}

type Schemas = ReadonlyMap<string, Schema>;

function originsIn(document: SwaggerDocument): Origin[] {
  const origins: Origin[] = [];
  const visit = (value: unknown): void => {
    const origin = originOf(value);
    if (origin) origins.push(origin);
    mapChildren(value, visit);
  };
  visit(document);
  return origins;
}

function withSchemas<Document extends SwaggerDocument>(
  document: Document,
  schemas: object,
): Document {
  return { ...document, components: { ...document.components, schemas } };
}

/** The components that Swagger 12 made of the mappers of these operations. */
function mapperComponents(origins: readonly Origin[], schemas: Schemas): Map<string, Origin> {
  const published = origins.flatMap(({ components = [] }) => [...components]);
  return new Map(
    published.filter(([name, { published }]) =>
      isSameComponent(schemas.get(name) ?? {}, published),
    ),
  );
}

/** Swagger 12 keeps the components of an operation that another replaced, as under header versioning. */
function withoutLeftovers(document: SwaggerDocument, schemas: Schemas): Record<string, Schema> {
  const certain = [...schemas].filter(([name, schema]) => !wasShared(name, schema));
  const kept = componentsUsedBy([withSchemas(document, {}), certain]);
  for (const name of kept) componentsUsedBy(schemas.get(name)).forEach((used) => kept.add(used));
  for (const [name] of certain) kept.add(name);
  return Object.fromEntries([...schemas].filter(([name]) => kept.has(name)));
}

/**
 * Returns a copy of Swagger's document in which each named mapper is a component, on any version of
 * Swagger, and mapped schemas have the keywords of the document's OpenAPI version.
 *
 * @example
 * SwaggerModule.setup('docs', app, withComponents(SwaggerModule.createDocument(app, config)));
 */
export function withComponents<Document extends SwaggerDocument>(document: Document): Document {
  if (typeof document?.openapi !== 'string') {
    throw new TypeError('withComponents needs the document from SwaggerModule.createDocument()');
  }
  const origins = originsIn(document);
  if (!origins.length) return { ...document };

  const present = new Map<string, Schema>(Object.entries(document.components?.schemas ?? {}));
  const replaced = mapperComponents(origins, present);
  for (const name of replaced.keys()) present.delete(name);
  const others = withoutLeftovers(document, present);

  const version = /^3\.0\b/.test(document.openapi) ? '3.0' : '3.1';
  const components = new Components(Object.keys(others));
  const remake = (origin: Origin): Schema => origin.remake(components, version);
  const draft = remakeSchemas(withSchemas(document, others), remake);

  // A ref that is still there is the user's, and follows its component to the new name.
  const used = componentsUsedBy(draft);
  const moves = [...replaced]
    .filter(([name]) => used.has(name))
    .map(([name, origin]) => [name, remake(origin).$ref as string] as const);
  const newRefs = new Map(components.resolve({ draft, moves }).resolved.moves);
  const redirected = mapComponentRefs(draft, (name) => newRefs.get(name)) as Document;

  const { resolved, schemas } = components.resolve({ redirected, moves });
  return withSchemas(resolved.redirected, {
    ...resolved.redirected.components?.schemas,
    ...schemas,
  });
}
