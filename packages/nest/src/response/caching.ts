import type { ExecutionContext } from '@nestjs/common';
import { markPrivate, removeCachingHeaders, type HeaderStore } from '@remold/http';
import { settingsOf } from '../module/settings';
import { rawResponseOf } from '../sealed/clearance';
import type { Decision } from './deciding-interceptor';

/** The platform's own response, since Fastify keeps its headers apart from Node's until it sends. */
function unsentHeaders(host: ExecutionContext): HeaderStore | undefined {
  return rawResponseOf(host).headersSent ? undefined : host.switchToHttp().getResponse();
}

/** Keeps a response out of shared caches if its mapper's result differs by viewer. */
export function markIfPrivate(decision: Decision, host: ExecutionContext): void {
  const response = decision.variesByViewer?.() && unsentHeaders(host);
  if (response) markPrivate(response, settingsOf(host).vary);
}

/** Keeps caches from storing an error under the headers of the body that it replaces. */
export function uncache(host: ExecutionContext): void {
  const response = unsentHeaders(host);
  if (response) removeCachingHeaders(response);
}
