import { MappingError } from '@remold/core';
import { clientIssues, type ClientIssue } from '@remold/core/adapter';

export type RequestPart = 'params' | 'query' | 'body';

/** An issue as the client should see it: in which part, and under the keys that it sent. */
export interface RequestIssue extends ClientIssue {
  readonly in: RequestPart;
}

const BRAND = Symbol.for('remold.express.RequestMappingError');

/**
 * What `mapRequest` hands to `next` for a bad request.
 *
 * @example
 * if (error instanceof RequestMappingError) res.status(400).json(error.errors);
 */
export class RequestMappingError extends MappingError {
  override name = 'RequestMappingError';
  readonly status = 400;
  readonly errors: readonly RequestIssue[];

  constructor(failures: readonly (readonly [RequestPart, MappingError])[]) {
    super(failures.flatMap(([, error]) => error.issues));
    this.errors = failures.flatMap(([part, error]) =>
      clientIssues(error).map((issue) => ({ in: part, ...issue })),
    );
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** Also true for errors from the package's other copy, ESM or CommonJS. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === RequestMappingError ? BRAND in Object(value) : super[Symbol.hasInstance](value);
  }
}
