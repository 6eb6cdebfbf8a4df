import { MappingError } from '@remold/core';

/** The core puts it on the `params` of an issue for which a loader or an async check is to blame. */
const SERVER_FAULT = Symbol.for('remold.serverFault');

/**
 * Whether this is an error of `http-errors`, by that library's own test. A `status` alone does not
 * count: the errors of HTTP clients have one too, and it is another server's answer. Nor does a 500,
 * which is what the library makes of any error that it wraps.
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

/** What a loader or an async check threw, for each issue. Any other issue counts as `undefined`. */
function thrownBehind(error: MappingError): unknown[] {
  return error.issues.flatMap(({ params, cause }) => {
    if (!(SERVER_FAULT in Object(params))) return [undefined];
    // A loader may call another mapper.
    return cause instanceof MappingError ? thrownBehind(cause) : [cause];
  });
}

/**
 * Returns what to hand to the framework for the error of a request mapper or a response mapper: the
 * first HTTP exception that a loader or an async check threw, or else the error itself. If anything
 * else went wrong too, it is the error itself, so that the failure is logged.
 */
export function unwrapHttpException(
  error: unknown,
  isException: (thrown: unknown) => boolean = isHttpError,
): unknown {
  const cause = error instanceof Error ? error.cause : undefined;
  const thrown = cause instanceof MappingError ? thrownBehind(cause) : [];
  return thrown.length && thrown.every((one) => isException(one)) ? thrown[0] : error;
}
