import { MappingError } from '@remold/core';

/** Marks the `params` of an issue that a loader or an async check caused. */
const SERVER_FAULT = Symbol.for('remold.serverFault');

/**
 * Whether this is an `http-errors` error. A `status` alone is not enough, as HTTP clients put
 * another server's status there. A 500 is excluded, as `http-errors` wraps any error in one.
 */
export function isHttpError(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const { expose, status, statusCode } = error as Error & Record<string, unknown>;
  return (
    typeof expose === 'boolean' &&
    typeof status === 'number' &&
    status === statusCode &&
    status !== 500
  );
}

/** For each issue, what its loader or async check threw, or `undefined`. */
function thrownBehind(error: MappingError): unknown[] {
  return error.issues.flatMap(({ params, cause }) => {
    if (!(SERVER_FAULT in Object(params))) return [undefined];
    // A loader may call another mapper.
    return cause instanceof MappingError ? thrownBehind(cause) : [cause];
  });
}

/**
 * Returns the first HTTP exception that a loader or an async check threw. If anything else failed
 * too, it returns `error` itself, so that the failure is logged.
 */
export function unwrapHttpException(
  error: unknown,
  isException: (thrown: unknown) => boolean = isHttpError,
): unknown {
  const cause = error instanceof Error ? error.cause : undefined;
  const thrown = cause instanceof MappingError ? thrownBehind(cause) : [];
  return thrown.length && thrown.every((one) => isException(one)) ? thrown[0] : error;
}
