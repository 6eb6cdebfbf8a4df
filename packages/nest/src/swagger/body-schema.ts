import {
  formEncoding,
  inline,
  type Described,
  type OpenApiVersion,
  type Schema,
} from '@remold/http/openapi';
import { withClassRefs, withModels, type WithModels } from './class-components';
import type { Entry } from './metadata';
import { ORIGIN, withOrigin, type Origin } from './origin';
import { share } from './shared-names';

/** With no version, returns the form for Swagger itself, which converts from OpenAPI 3.0. */
export type Describe = (version?: OpenApiVersion) => Described;

interface BodySource {
  readonly describe: Describe;
  /** Returns the component names of the document's classes and enums. */
  readonly takenNames: () => ReadonlySet<string>;
  /** Called each time that a document gets the schema. */
  readonly onPublish?: () => void;
}

const NULL = { '3.0': { type: 'object', nullable: true, enum: [null] }, '3.1': { type: 'null' } };

/**
 * Adds the schema of a request or response body to its entry. Swagger 12 reads `standardSchema`
 * first, and makes components of its `$defs`. Older versions read the inlined `schema`, and would
 * copy any other enumerable key into the document.
 */
export function withSchema(entry: Entry, source: BodySource): Entry {
  const { takenNames, onPublish } = source;
  const describe = (version?: OpenApiVersion): WithModels =>
    withClassRefs(source.describe(version));
  const described = describe();
  const remake: Origin['remake'] = (components, version) => {
    const schema = components.refer(describe(version));
    return entry.nullable ? { anyOf: [schema, NULL[version]] } : schema;
  };
  const remakeDefinition =
    (key: string): Origin['remake'] =>
    (components, version) =>
      components.refer({ ...describe(version), schema: { $ref: `#/$defs/${key}` } });

  const asForm: Origin['asForm'] = () => formEncoding(describe('3.1'));

  let shared: Origin | undefined;
  const convert = (): Schema => {
    onPublish?.();
    const { schema, definitions, keys } = share(described, takenNames());
    const components = new Map<string, Origin>();
    for (const [name, key] of keys) {
      components.set(name, { published: definitions[name]!, remake: remakeDefinition(key) });
    }
    shared = { published: schema, remake, asForm, components };
    return { ...schema, $defs: definitions };
  };
  const inlined = (): Schema | undefined => {
    if (shared) return undefined;
    onPublish?.();
    return withOrigin(inline(described), remake, asForm);
  };
  // Swagger 12 drops the symbols of a converted schema, so there the entry holds the origin.
  const latestOrigin = (): unknown => {
    const origin = shared;
    return origin && (() => origin);
  };

  const standard = { version: 1, vendor: 'remold', jsonSchema: { [described.io]: convert } };
  return Object.defineProperties(withModels(entry, described.models), {
    standardSchema: { value: { '~standard': standard }, enumerable: false },
    schema: { get: inlined, enumerable: true },
    [ORIGIN]: { get: latestOrigin, enumerable: true },
  });
}
