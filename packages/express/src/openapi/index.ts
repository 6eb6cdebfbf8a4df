export { openApiDocument, type OpenApiOptions } from './openapi-document';
export type { OpenApiDocument } from './document-types';
