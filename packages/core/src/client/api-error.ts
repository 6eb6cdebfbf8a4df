import type { BodyMapper } from './operation';

const BRAND = /* @__PURE__ */ Symbol.for('remold.ApiError');

/**
 * Thrown by a generated client for a status that is not 2xx. The message has only the operation and
 * the status, since a URL or a body may hold secrets.
 *
 * @example
 * if (error instanceof ApiError && error.is(toProblem)) console.log(error.status, error.body.title);
 */
export class ApiError<Body = unknown> extends Error {
  override name = 'ApiError';
  /** The name of the generated function or method. */
  declare readonly operation: string;
  declare readonly status: number;
  declare readonly headers: Headers;
  /** The model, if the spec has a schema for this status and the body fits it. Otherwise `rawBody`. */
  declare readonly body: Body;
  /** The parsed JSON with the server's own keys, or else the text. `undefined` if it is empty. */
  declare readonly rawBody: unknown;
  /** @internal */
  declare readonly [BRAND]: BodyMapper | undefined;

  constructor(
    operation: string,
    response: { readonly status: number; readonly headers?: Headers; readonly body?: unknown },
    mapper?: BodyMapper<Body>,
  ) {
    const { status, headers = new Headers(), body: rawBody } = response;
    super(`${operation} failed with status ${status}`);
    let body = rawBody;
    try {
      if (mapper) body = mapper(rawBody as never);
    } catch {
      // A proxy's error page, for one, must not hide the status.
      mapper = undefined;
    }
    Object.assign(this, { operation, status, headers, body, rawBody });
    Object.defineProperty(this, BRAND, { value: mapper });
  }

  /** Whether `body` is a result of this mapper. If so, it has the mapper's type. */
  is<Model>(mapper: BodyMapper<Model>): this is ApiError<Model> {
    return !!mapper && this[BRAND] === mapper;
  }

  /** Also true for errors from the package's other copy, ESM or CommonJS. */
  static override [Symbol.hasInstance](value: unknown): value is ApiError {
    return this === ApiError ? BRAND in Object(value) : super[Symbol.hasInstance](value);
  }
}
