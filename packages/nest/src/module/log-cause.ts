import { inspect } from 'node:util';
import * as common from '@nestjs/common';

// Nest 11 added this class, and began to log an unhandled error with its cause.
const nestLogsCauses = 'IntrinsicException' in common;

const MAPPING_FAULT = /^The (request|response) could not be mapped$/;

const logger = new common.Logger('Remold');
const logged = new WeakSet<Error>();

/**
 * Nest 10 logs only the message and stack of an error, and a mapping fault has its details in the
 * cause. They cannot go into the stack instead, since Apollo sends that to clients in development.
 */
export function logCause(error: unknown): void {
  if (nestLogsCauses || !(error instanceof Error) || logged.has(error)) return;
  if (!MAPPING_FAULT.test(error.message)) return;
  logged.add(error);
  logger.error(error, inspect(error.cause, { depth: 5 }));
}
