import { MappingError, type Issue } from '@remold/core';
import type { ClientIssue } from '@remold/core/adapter';

/** Makes this an instance of the Express adapter's error, which this package cannot import. */
const EXPRESS_BRAND = Symbol.for('remold.express.RequestMappingError');

/**
 * A query that only the table's metadata shows to be bad. It has the properties of an `http-errors`
 * error, which Nest, Express and Fastify all answer with their status.
 */
export class QueryError extends MappingError {
  override name = 'QueryError';
  readonly status = 400;
  readonly statusCode = 400;
  readonly expose = true;
  readonly errors: readonly (Required<ClientIssue> & { readonly in: 'query' })[];

  constructor(path: readonly string[], message: string) {
    const issue = { code: 'invalid_value', reason: 'invalid_value', params: {}, path } as const;
    const reported: Issue = { ...issue, sourcePath: path, message };
    super([reported], `${path.join('.')}: ${message}`);
    this.errors = [{ in: 'query', ...issue, message }];
    Object.defineProperty(this, EXPRESS_BRAND, { value: true });
  }
}
