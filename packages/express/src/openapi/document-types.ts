import type { JsonSchema } from '@remold/core/contract';
import type { OperationFields } from '../operation-fields';

interface Extensions {
  readonly [extension: `x-${string}`]: unknown;
}

interface Info extends Extensions {
  readonly title: string;
  /** The version of your API. */
  readonly version: string;
  readonly summary?: string;
  readonly description?: string;
  readonly termsOfService?: string;
  readonly contact?: { readonly name?: string; readonly url?: string; readonly email?: string };
  readonly license?: { readonly name: string; readonly url?: string; readonly identifier?: string };
}

/** The fields of an OpenAPI document that are published as they are given. */
export interface DocumentFields extends Extensions {
  readonly info: Info;
  readonly servers?: readonly object[];
  readonly tags?: readonly object[];
  readonly security?: OperationFields['security'];
  readonly externalDocs?: OperationFields['externalDocs'];
  readonly webhooks?: Readonly<Record<string, object>>;
  readonly jsonSchemaDialect?: string;
}

export type Content = Record<string, { schema?: JsonSchema; encoding?: Record<string, object> }>;

export interface ParameterObject {
  name: string;
  in: 'path' | 'query' | 'header' | 'cookie';
  required?: boolean;
  description?: string;
  deprecated?: boolean;
  style?: string;
  explode?: boolean;
  schema?: JsonSchema;
}

export interface RequestBodyObject {
  description?: string;
  required?: boolean;
  content: Content;
}

export interface ResponseObject {
  description: string;
  headers?: Record<string, object>;
  content?: Content;
}

/** The lists in a document are mutable copies, as the types of other OpenAPI tools require. */
interface SharedLists {
  servers?: { url: string; description?: string }[];
  security?: Record<string, string[]>[];
}

export interface OperationObject
  extends
    SharedLists,
    Omit<
      OperationFields,
      keyof SharedLists | 'tags' | 'callbacks' | 'parameters' | 'requestBody' | 'responses'
    > {
  tags?: string[];
  callbacks?: Record<string, Record<string, object>>;
  parameters?: ParameterObject[];
  requestBody?: RequestBodyObject;
  responses: Record<string, ResponseObject>;
}

type Method = 'get' | 'put' | 'post' | 'delete' | 'options' | 'head' | 'patch' | 'trace';

export type Paths = Record<string, Partial<Record<Method, OperationObject>>>;

/** Operations that the user wrote, by path and method. */
export type DeclaredPaths = Readonly<Record<string, object>>;

/** What `openApiDocument` returns: plain JSON data. */
export interface OpenApiDocument
  extends SharedLists, Omit<DocumentFields, keyof SharedLists | 'tags'> {
  openapi: string;
  tags?: { name: string; description?: string }[];
  paths: Paths;
  components: { schemas: Record<string, JsonSchema>; [section: string]: Record<string, unknown> };
}
