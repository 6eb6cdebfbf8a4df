import type { ServerResponse } from 'node:http';
import { StreamableFile, type ExecutionContext } from '@nestjs/common';
import { isFile as isFileStream } from '@remold/http';
import { isBytes } from '../response/map-result';

/** Marks a response that the seal lets through. Shared by the ESM and CommonJS copies. */
const CLEARED = Symbol.for('remold.nest.cleared');
const EXEMPT = Symbol.for('remold.nest.exempt');

/** Node's own response, which Fastify wraps and Express extends. */
export function rawResponseOf(host: ExecutionContext): ServerResponse {
  const response = host.switchToHttp().getResponse<ServerResponse & { raw?: ServerResponse }>();
  return response.raw ?? response;
}

export function setCleared(response: ServerResponse, cleared: boolean): void {
  Reflect.set(response, CLEARED, cleared);
}

/** Unlike `setCleared`, this cannot be revoked. */
export function exemptFromSeal(response: ServerResponse): void {
  Reflect.set(response, EXEMPT, true);
}

export function isCleared(response: ServerResponse): boolean {
  return Reflect.get(response, CLEARED) === true || EXEMPT in response;
}

export function isFile(body: unknown): boolean {
  return isFileStream(body instanceof StreamableFile ? body.getStream() : body);
}

/** Clears a mapped result. Bytes skip the mapper, so they are cleared only if they are a file. */
export function clearResult(host: ExecutionContext, result: unknown): void {
  if (host.getType() !== 'http') return;
  setCleared(rawResponseOf(host), isBytes(result) ? isFile(result) : result != null);
}

export function revokeClearance(host: ExecutionContext): void {
  if (host.getType() === 'http') setCleared(rawResponseOf(host), false);
}
